#!/usr/bin/env bash
# Usage: playground.sh [--build | --port N]. Builds build/playground and, without --build, serves it on loopback.
set -euo pipefail
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
root=$(readlink -f "$here/../..")

if [[ ! $* =~ ^(--build|--port\ [0-9]+)?$ ]]; then
  echo "Usage: ./dev playground [--build | --port N]" >&2
  exit 2
fi

"$here/stage.sh"
"$here/engine/build.sh"
"$here/run_tool.sh" workbench/playground/tools/bundle.ts "$root"

if [[ ${1:-} == --build ]]; then
  echo "The playground is in $root/build/playground. Any server of static files can serve it."
else
  exec "$here/run_tool.sh" workbench/playground/tools/serve.ts "$root/build/playground" "${@:2}"
fi
