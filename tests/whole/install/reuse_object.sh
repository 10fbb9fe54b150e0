#!/usr/bin/env bash
# Usage: reuse_object.sh BUILD COMPILER ARG... A compiler launcher that saves compiling a fetched agw all over again.
# Where BUILD has the same object, the source is only preprocessed, which shows that its headers are found.
set -euo pipefail
build_tree=$1 command=("${@:2}")

while [[ $1 != -o ]]; do shift; done
object=$(realpath --canonicalize-missing "$2")
built=$build_tree/${object##*/_deps/agw-build/}

# CMake writes a version, the standard library and paths into these three, so each build must make its own.
case $object in
  */agw_runtime_engine_tables.dir/* | */agw_compiler_source.dir/* | */agw_workbench_system.dir/*) built= ;;
esac
[[ -f $built ]] || exec "${command[@]}"

"${command[@]}" -E
cp "$built" "$object"
