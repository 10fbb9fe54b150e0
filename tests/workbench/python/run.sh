#!/usr/bin/env bash
# Usage: run.sh [PYTEST_ARG...]. Installs the Python package in build/python, and checks its types and its behaviour.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../../.."

workbench/python/install.sh
python=build/python/bin/python
"$python" -m mypy --strict --cache-dir build/python/mypy workbench/python/agw samples/corpus
PATH=${AGW_BUILD:-$PWD/build}/bin:$PATH "$python" -B -m pytest "$@"
