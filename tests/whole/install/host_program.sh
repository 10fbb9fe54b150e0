#!/usr/bin/env bash
# Usage: host_program.sh SOURCE BUILD. Pairs a runtime with an agw from elsewhere, as a cross build does.
# It generates parsers, and compiles none.
# shellcheck source=tests/whole/install/checks.sh
source "$(dirname "$0")/checks.sh"
source_tree=$1 build_tree=$2
cd "$scratch"
version=$("$build_tree/bin/agw" --version)
export CMAKE_GENERATOR=Ninja

mkdir host old project
printf '#!/bin/sh\necho "$*" >>"%s"\nexec "%s" "$@"\n' "$scratch/calls" "$build_tree/bin/agw" >host/agw
printf '#!/bin/sh\necho agw 0.1.0\n' >old/agw
chmod +x host/agw old/agw
echo 'S -> "a";' >project/letter.ag
cat >project/CMakeLists.txt <<'TEXT'
cmake_minimum_required(VERSION 3.20)
project(cross CXX)
if(FETCHED)
  include(FetchContent)
  FetchContent_Declare(agw SOURCE_DIR ${FETCHED})
  FetchContent_MakeAvailable(agw)
else()
  find_package(agw REQUIRED)
  find_package(agw REQUIRED)
endif()
add_library(letter STATIC)
agw_add_grammar(letter letter.ag)
TEXT

# configure FOLDER [OPTION...]. CMake breaks the lines of its messages, and this joins them.
configure() {
  cmake -S project -B "$1" -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=other "${@:2}" 2>&1 | tr -s ' \n' ' '
}

generates_with_host() {
  rm -f calls
  quietly ninja -C "$1" agw_generated/letter/letter.cpp
  quietly grep '^generate .*letter.ag' calls
}

needs_runtime_alone() {
  if grep -E '^(ANTLR|EDIT|CLI11|Catch2)_' "$1/CMakeCache.txt"; then fail 'the runtime does not need those'; fi
  ninja -C "$1" -t targets all >listed
  quietly grep libagw_runtime.a listed
  if grep -E 'agw_(compiler|workbench|command|runtime_command)' listed; then fail 'those are not the runtime'; fi
}

mismatch="*old/agw? is agw 0.1.0, but the runtime is of $version. Set AGW_HOST_PROGRAM*"

echo 'A whole package takes the program that is named, if it runs and has the same version.'
refuses "$mismatch" configure whole -Dagw_DIR="$build_tree" -DAGW_HOST_PROGRAM="$scratch/old/agw"
refuses '*absent? is no agw that runs*' configure whole -Dagw_DIR="$build_tree" -DAGW_HOST_PROGRAM="$scratch/absent"
quietly configure whole -Dagw_DIR="$build_tree" -DAGW_HOST_PROGRAM="$scratch/host/agw"
generates_with_host whole

echo 'The package of a runtime alone takes the program on the PATH.'
quietly cmake -S "$source_tree" -B runtime -DAGW_RUNTIME_ONLY=ON
needs_runtime_alone runtime
PATH=$scratch/old:$PATH refuses "$mismatch" configure found -Dagw_DIR="$scratch/runtime"
PATH=$scratch/host:$PATH quietly configure found -Dagw_DIR="$scratch/runtime"
generates_with_host found

echo 'A fetched agw that is given a program builds only the runtime.'
refuses "$mismatch" configure fetched -DFETCHED="$source_tree" -DAGW_HOST_PROGRAM="$scratch/old/agw"
quietly configure fetched -DAGW_HOST_PROGRAM="$scratch/host/agw"
needs_runtime_alone fetched
prints "*$scratch/host/agw generate *letter.ag*" ninja -C fetched -t commands letter

echo 'The versions are compared again when the program changes.'
cp old/agw host/agw
refuses '*0.1.0*' ninja -C fetched build.ninja
