#!/usr/bin/env bash
# Usage: run.sh STAGE [ARG...]. Tests the built engine under Node, against the native build/bin/agw.
# STAGE is the folder in which the playground's npm packages are installed. Further arguments go to Node.
set -euo pipefail
esbuild=$(realpath "$1")/node_modules/.bin/esbuild
cd "$(dirname "${BASH_SOURCE[0]}")/../../../.."

bundles=build/playground-engine/tests
rm -rf "$bundles"
"$esbuild" tests/workbench/playground/engine/{*.test.ts,node-worker.ts} --bundle --platform=node --format=esm \
  --outdir="$bundles" --out-extension:.js=.mjs --log-level=warning
node --test --test-reporter=spec "${@:2}" "$bundles"/*.test.mjs
