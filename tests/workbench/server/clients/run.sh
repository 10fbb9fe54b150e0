#!/usr/bin/env bash
# Usage: run.sh AGW FOLDER. Lints and packages the VS Code extension in FOLDER, and then drives both language
# servers through the protocol's own client library, and through Neovim with the lines of the manual.
set -euo pipefail
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
root=$here/../../../..
PATH=$(dirname "$(readlink -f "$1")"):$PATH
mkdir -p "$2"
folder=$(readlink -f "$2")

# Debian's Neovim is too old for the manual's lines.
require_neovim() {
  PATH=$folder/neovim/bin:$PATH
  if nvim --clean --headless -c 'if has("nvim-0.11") | quit | else | cquit | endif' 2>/dev/null; then return; fi
  if ! command -v micromamba >/dev/null; then
    echo "Neovim 0.11 or later is missing: put it on the PATH" >&2
    exit 2
  fi
  echo "Installing Neovim from conda-forge into $folder/neovim" >&2
  micromamba create --yes --quiet --prefix "$folder/neovim" --channel conda-forge 'nvim=0.12'
  hash -r
}

"$root/workbench/editors/vscode/package.sh" "$folder"
mkdir -p "$folder/vscode/tests"
cp "$here"/*.js "$folder/vscode/tests"
(cd "$folder/vscode" && npm run --silent lint)

# The name needs percent-encoding in a URI.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
files="$scratch/größe #1"
cp -r "$here/files" "$files"

FILES=$files timeout 120 node --test-reporter=spec "$folder/vscode/tests/protocol_test.js"

agw extension "$files/calc.ag" --suffix .calc -o "$scratch/extension" >/dev/null
ln -s "$folder/vscode/node_modules" "$scratch/extension"
(cd "$scratch/extension" && npm run --silent package -- --no-dependencies >/dev/null && test -s agw-calc-0.1.0.vsix)

require_neovim
# shellcheck disable=SC2016
sed -n '/^```lua$/,/^```$/{/^```/d;p}' "$root/docs/editors.md" | sed "s|/path/to|$files|" >"$scratch/init.lua"
cd "$files"
XDG_STATE_HOME=$scratch XDG_CACHE_HOME=$scratch timeout 120 nvim --clean -n -u "$scratch/init.lua" -l "$here/neovim.lua"
