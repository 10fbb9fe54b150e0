#!/usr/bin/env bash
# Copies the playground's sources and tests to build/playground-sources, and installs their npm packages there.
# So the source tree has no node_modules. Paths in the copy are those of the tree, and so are the tools' messages.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
stage=build/playground-sources

rm -rf "$stage"/{workbench,tests}
mkdir -p "$stage"
cp -r --parents workbench/playground tests/workbench/playground "$stage"
cmp -s workbench/playground/package-lock.json "$stage/package-lock.json" || rm -rf "$stage/node_modules"
cp workbench/playground/{package.json,package-lock.json,.npmrc,tsconfig.json,eslint.config.js} "$stage"

cd "$stage"
rm workbench/playground/{package.json,tsconfig.json,eslint.config.js}
[[ -f node_modules/.package-lock.json ]] || npm ci --ignore-scripts --no-audit --no-fund --loglevel=error
