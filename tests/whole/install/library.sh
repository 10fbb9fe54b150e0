#!/usr/bin/env bash
# Usage: library.sh SOURCE BUILD. Builds the project of docs/library.md on agw::compiler, from a moved prefix.
# shellcheck source=tests/whole/install/checks.sh
source "$(dirname "$0")/checks.sh"
source_tree=$1
prefix="$scratch/moved prefix"

quietly cmake --install "$2" --prefix "$scratch/first"
mv "$scratch/first" "$prefix"
# The library needs none of the installed data.
rm -r "$prefix/share"
cd "$scratch"

mkdir shop
write_library_example "$source_tree" main.cpp shop
write_library_example "$source_tree" CMakeLists.txt shop
cat >>shop/CMakeLists.txt <<'TEXT'
add_library(module SHARED module.cpp)
set_target_properties(module PROPERTIES CXX_VISIBILITY_PRESET hidden)
target_link_libraries(module PRIVATE agw::compiler)
add_executable(host host.cpp)
target_link_libraries(host PRIVATE module)
TEXT

# The snippets of docs/trees.md are the statements of one program.
fence='^```'
sed -n "\\|^// sums.ag\$|,/$fence/{/$fence/d; p}" "$source_tree/docs/trees.md" >shop/sums.ag
{
  printf '%s\n' '#include <agw/rewriter.hpp>' '#include <iostream>' '#include "sums.hpp"' 'int main() {'
  sed -n "/${fence}cpp/,/$fence/{/$fence/d; p}" "$source_tree/docs/trees.md"
  echo '}'
} >shop/trees.cpp
cat >>shop/CMakeLists.txt <<'TEXT'
add_executable(trees trees.cpp)
agw_add_grammar(trees sums.ag)
TEXT
cat >shop/module.cpp <<'TEXT'
#include <agw/grammar.hpp>
[[gnu::visibility("default")]] bool accepts(const char* grammar, const char* text) {
  return bool(agw::Grammar::from_text(grammar).parser().parse(text));
}
TEXT
cat >shop/host.cpp <<'TEXT'
bool accepts(const char* grammar, const char* text);
int main(int, char** arguments) { return accepts(arguments[1], arguments[2]) ? 0 : 1; }
TEXT
quietly cmake -S shop -B build -DCMAKE_PREFIX_PATH="$prefix"
quietly cmake --build build

echo 'The example of the manual parses with a grammar given as text.'
prints 15/2 build/shop '2 tea, 2 scone'
refuses '1:*error: *we have no cake*' build/shop '2 tea, 1 cake'

echo 'The snippets on syntax trees print, view and rewrite a sum.'
prints '1 + 2 # three1 and 2?1 + 20 # three' build/trees

echo 'The compiler works within a shared library.'
prints '' build/host 'S -> "a" S?;' aaa
refuses '' build/host 'S -> "a" S?;' aab

echo 'Without ANTLR, the runtime is found, and a project that asks for the compiler hears what it lacks.'
mkdir plain
cat >plain/CMakeLists.txt <<'TEXT'
cmake_minimum_required(VERSION 3.20)
project(plain LANGUAGES CXX)
find_package(agw REQUIRED ${wanted})
add_executable(plain ../shop/host.cpp)
target_link_libraries(plain PRIVATE agw::runtime)
TEXT
quietly cmake -S plain -B plain/build -DCMAKE_PREFIX_PATH="$prefix" -DAGW_ANTLR_LIBRARY=OFF
refuses '*libantlr4-runtime-dev*' cmake -S plain -B plain/build -Dwanted=compiler
