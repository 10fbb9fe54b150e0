#!/usr/bin/env bash
# Usage: run_tool.sh FILE [ARG...]. Runs a TypeScript program of the tree under Node, in the copy that stage.sh has made.
set -euo pipefail
stage=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/../../build/playground-sources")
program=$stage/programs/$(basename "$1" .ts).js

"$stage/node_modules/.bin/esbuild" "$stage/$1" --bundle --packages=external --platform=node --format=esm \
  --outfile="$program" --log-level=warning
cd "$stage/workbench/playground"
exec node "$program" "${@:2}"
