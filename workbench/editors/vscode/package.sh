#!/usr/bin/env bash
# Usage: package.sh FOLDER. Gathers the VS Code extension for .ag files in FOLDER/vscode, and makes FOLDER/agw.vsix.
set -euo pipefail
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
root=$here/../../..
mkdir -p "$1/vscode"
cd "$1/vscode"

cmp -s "$here/package-lock.json" package-lock.json || rm -rf node_modules
cp "$here"/{*.js,*.json,README.md,.npmrc,.vscodeignore} "$root/LICENSE" .
cp -r "$root"/docs/editors/textmate/{syntaxes,language-configuration.json} .
[[ -f node_modules/.package-lock.json ]] || npm ci --ignore-scripts --no-audit --no-fund --loglevel=error

npm run --silent package -- --out ../agw.vsix >package.log 2>&1 || { cat package.log >&2 && exit 1; }
echo "The extension is $(readlink -f ../agw.vsix)"
