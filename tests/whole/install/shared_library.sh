#!/usr/bin/env bash
# Usage: shared_library.sh SOURCE BUILD. One shared library hides its parser, and another offers it to a program.
# shellcheck source=tests/whole/install/checks.sh
source "$(dirname "$0")/checks.sh"
build_tree=$2
cd "$scratch"

cat >rules.ag <<'TEXT'
extern fun checked(n: int): int;
syn size: int on S;
fun depth(n: int): int = if n == 0 then 0 else 1 + depth(n - 1);
S -> "power" { size = pow(checked(2), 1000) % 10; };
S -> "fail" { size = checked(3); };
S -> "throw" { size = checked(4); };
S -> "deep" { size = depth(1000); };
TEXT
echo 'grammar offered; import "rules.ag"; start S;' >offered.ag
echo 'grammar hidden; import "rules.ag"; start S;' >hidden.ag

# The limits are thread-local, and reaching one is an exception. Both must work across the libraries' boundaries.
cat >trial.hpp <<'TEXT'
#include <iostream>
#include <stdexcept>

template <class Parser, class Externs>
void trial() {
  struct Host : Externs {
    agw::Int checked(const agw::Int& number) override {
      if (number == 3) throw agw::Failure{"refused"};
      if (number == 4) throw std::range_error("thrown");
      return number;
    }
  } host;
  Parser parser(host);
  std::cout << parser.parse("power").readings()[0].size() << '\n';
  parser.limits().number_bits = parser.limits().call_depth = 100;
  for (const char* text : {"deep", "power", "fail", "throw"}) std::cout << parser.parse(text).error() << '\n';
}
TEXT
cat >hidden.cpp <<'TEXT'
#include "hidden.hpp"
#include "trial.hpp"
[[gnu::visibility("default")]] void hidden_trial() { trial<hidden::Parser, hidden::Externs>(); }
TEXT
cat >main.cpp <<'TEXT'
#include "offered.hpp"
#include "trial.hpp"
#if __has_include("hidden.hpp")
#error The header of a private parser is on the path.
#endif
void hidden_trial();
int main(int count, char**) try {
  count > 1 ? hidden_trial() : trial<offered::Parser, offered::Externs>();
} catch (const std::range_error& error) {
  std::cout << error.what();
}
TEXT
cat >CMakeLists.txt <<'TEXT'
cmake_minimum_required(VERSION 3.20)
project(shared_library CXX)
find_package(agw REQUIRED)

add_library(hidden SHARED hidden.cpp)
set_target_properties(hidden PROPERTIES CXX_VISIBILITY_PRESET hidden)
agw_add_grammar(hidden hidden.ag PRIVATE)
get_target_property(passed_on hidden INTERFACE_LINK_LIBRARIES)
if(passed_on)
  message(FATAL_ERROR "A private parser passes on ${passed_on}")
endif()

add_library(offered SHARED)
agw_add_grammar(offered offered.ag)

add_executable(program main.cpp)
target_link_libraries(program hidden offered)
TEXT
quietly cmake -S . -B build -Dagw_DIR="$build_tree"
quietly cmake --build build

answers=$'6\n*--max-depth*\n*--max-number-bits*\n*refused*\nthrown'
prints "$answers" build/program
prints "$answers" build/program hidden

echo 'The library with the private parser exports its own function, and nothing of agw or of its fmt.'
nm --dynamic --defined-only --demangle build/libhidden.so >exported
quietly grep hidden_trial exported
if grep -E 'agw::|fmt::' exported; then fail 'those symbols are exported'; fi
