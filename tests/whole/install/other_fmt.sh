#!/usr/bin/env bash
# Usage: other_fmt.sh SOURCE BUILD [PREFIX]. Links agw where CMake finds another fmt: a stand-in, or the one in PREFIX.
# shellcheck source=tests/whole/install/checks.sh
source "$(dirname "$0")/checks.sh"
build_tree=$2 fmt_prefix=${3:-$scratch/fmt}
cd "$scratch"

mkdir -p fmt/include/fmt fmt/lib/cmake/fmt project/{without,before,after}
cat >fmt/include/fmt/format.h <<'TEXT'
#include <string>
namespace fmt { inline namespace v99 { inline std::string to_string(int number) { return std::to_string(number); } } }
TEXT
cat >fmt/lib/cmake/fmt/fmt-config.cmake <<'TEXT'
if(TARGET fmt::fmt)
  return()
endif()
add_library(fmt::fmt INTERFACE IMPORTED)
target_include_directories(fmt::fmt INTERFACE ${CMAKE_CURRENT_LIST_DIR}/../../../include)
TEXT

cd project
cat >main.cpp <<'TEXT'
#include <iostream>
#include "sums.hpp"
#ifdef USES_FMT
#include <fmt/format.h>
#endif
int main() {
  std::cout << sums::Parser().parse("b").error();
#ifdef USES_FMT
  std::cout << ' ' << fmt::to_string(42);
#endif
}
TEXT
echo 'S -> "a";' >sums.ag
cat >CMakeLists.txt <<'TEXT'
cmake_minimum_required(VERSION 3.20)
project(other_fmt CXX)
foreach(folder without before after)
  add_subdirectory(${folder})
endforeach()
foreach(program before after)
  target_compile_definitions(${program} PRIVATE USES_FMT)
endforeach()
TEXT
cat >without/CMakeLists.txt <<'TEXT'
find_package(agw REQUIRED)
add_library(parser STATIC)
agw_add_grammar(parser ../sums.ag)
add_executable(without ../main.cpp)
target_link_libraries(without parser)
TEXT
printf 'find_package(%s REQUIRED)\n' fmt agw >before/CMakeLists.txt
printf 'find_package(%s REQUIRED)\n' agw fmt >after/CMakeLists.txt
for program in before after; do
  echo "add_executable($program ../main.cpp)
        target_link_libraries($program parser agw::runtime fmt::fmt)" >>$program/CMakeLists.txt
done

quietly cmake -S . -B build -Dagw_DIR="$build_tree" -DCMAKE_PREFIX_PATH="$fmt_prefix"
prints "*=$fmt_prefix/*" grep ^fmt_DIR build/CMakeCache.txt
quietly cmake --build build
prints '1:1: error: *b*' build/without/without
prints '1:1: error: *b* 42' build/before/before
prints '1:1: error: *b* 42' build/after/after

echo 'The libraries define all that they call of fmt.'
fmt_symbols() { nm --just-symbols "$@" | grep -E '^_Z[A-Z]*3fmt' | sort -u; }
fmt_symbols --defined-only "$build_tree/lib/libagw_runtime.a" >defined
fmt_symbols --undefined-only "$build_tree"/lib/libagw_{runtime,command,compiler}.a >called
prints '' comm -13 defined called
