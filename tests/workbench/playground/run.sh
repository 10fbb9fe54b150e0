#!/usr/bin/env bash
# Lints the playground, tests its engine under Node, and drives its page in Chromium. With arguments, it only drives
# the page, and they go to Playwright. It needs build/playground, and build/bin/agw as the oracle.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../../.."
stage=build/playground-sources

workbench/playground/stage.sh
PATH=$PWD/$stage/node_modules/.bin:$PATH

lint() (
  cd "$stage"
  tsc
  eslint --max-warnings 0 workbench tests
  prettier --log-level warn --check workbench/playground/{page,tools} tests/workbench/playground/page
)

if (($# == 0)); then
  lint &
  linter=$!
  status=0
  tests/workbench/playground/engine/run.sh "$stage" || status=1
  wait $linter || status=1
  ((status == 0))
fi

cd "$stage"
playwright test --config tests/workbench/playground/page "$@"
