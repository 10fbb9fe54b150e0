#!/usr/bin/env bash
# Usage: depfile.sh SOURCE BUILD. Takes Make and Ninja, by hand and through CMake, through changes to an import.
# shellcheck source=tests/whole/install/checks.sh
source "$(dirname "$0")/checks.sh"
source_tree=$1 build_tree=$2
PATH=$build_tree/bin:$PATH
unset MAKEFLAGS MAKELEVEL

# A file's time has a coarse grain, so an edit waits until it is later than all that has been built.
write() {
  touch "$scratch/built"
  until echo "$2" >"$1" && [[ $1 -nt $scratch/built ]]; do sleep 0.01; done
}

# generates_once COMMAND...: the build generates the parser, and the next ones do not.
generates_once() {
  local said
  prints '*Generating the parser*' "$@"
  for _ in 1 2; do
    said=$("$@" 2>&1) || fail "\`$*\` fails when it is run again: $said"
    [[ $said != *'Generating the parser'* ]] || fail "\`$*\` does not settle: $said"
  done
}

# follows_imports PARSER COMMAND...
follows_imports() {
  local parser=$1 build=("${@:2}")
  generates_once "${build[@]}"

  write 'the names.ag' 'Name -> "moon";'
  generates_once "${build[@]}"
  quietly grep moon "$parser"

  write 'the names.ag' 'Name -> "moon"; // This changes nothing in the parser.'
  generates_once "${build[@]}"

  rm 'the names.ag'
  refuses '*greet.ag:1:*error*the names.ag*' "${build[@]}"
  write greet.ag 'Greeting -> "hello" "sun";'
  generates_once "${build[@]}"
  quietly grep sun "$parser"

  write added.ag 'Name -> "mars";'
  write greet.ag 'import "added.ag"; Greeting -> "hello" Name;'
  generates_once "${build[@]}"
  write added.ag 'Name -> "venus";'
  generates_once "${build[@]}"
  quietly grep venus "$parser"
}

start_project() {
  echo "$1"
  mkdir "$scratch/$1"
  cd "$scratch/$1"
  echo 'import "the names.ag"; Greeting -> "hello" Name;' >greet.ag
  echo 'Name -> "world";' >'the names.ag'
}

# The rules are the manual's, with a line that tells when they run.
example() {
  sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/d; s/calc/greet/g; p}" "$source_tree/docs/cpp.md" |
    sed 's/agw generate/echo Generating the parser \&\& &/'
}

start_project Make
example make >Makefile
follows_imports out/greet.cpp make

start_project Ninja
example ninja >build.ninja
follows_imports out/greet.cpp ninja

start_project 'Ninja with its own log of dependencies'
example ninja | sed 's/^  depfile = .*/&\n  deps = gcc/' >build.ninja
follows_imports out/greet.cpp ninja

for generator in 'Unix Makefiles' Ninja; do
  start_project "CMake for $generator"
  touch empty.cpp
  cat >CMakeLists.txt <<'TEXT'
cmake_minimum_required(VERSION 3.20)
project(greet CXX)
find_package(agw REQUIRED)
add_library(greet OBJECT empty.cpp)
agw_add_grammar(greet greet.ag)
# The parser is generated, but compiling it would only take time.
set_source_files_properties(${PROJECT_BINARY_DIR}/agw_generated/greet/greet.cpp PROPERTIES HEADER_FILE_ONLY ON)
TEXT
  quietly cmake -S . -B build -G "$generator" -Dagw_DIR="$build_tree"
  follows_imports build/agw_generated/greet/greet.cpp cmake --build build
done
