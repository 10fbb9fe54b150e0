#!/usr/bin/env bash
# Builds the engine, as agw.mjs and agw.wasm in build/playground-engine/dist. It needs what `./dev build` needs,
# and dpkg-dev. The rest it installs into build/playground-tools. Arguments go to `cmake --build`.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../../.."

tools=$PWD/build/playground-tools
folder=build/playground-engine
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
# shellcheck source=workbench/playground/engine/toolchain.sh
source workbench/playground/engine/toolchain.sh

if [[ ! -f $folder/build.ninja && ! -f $folder/Makefile ]]; then
  options=(-DCMAKE_TOOLCHAIN_FILE="$emscripten/cmake/Modules/Platform/Emscripten.cmake" -DAGW_TOOLS="$tools")
  if command -v ninja >/dev/null; then options+=(-G Ninja); fi
  cmake -S workbench/playground/engine -B "$folder" --log-level=WARNING -DCMAKE_BUILD_TYPE=Release "${options[@]}"
fi
EMCC_CORES=$jobs cmake --build "$folder" --parallel "$jobs" "$@"
