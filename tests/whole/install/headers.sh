#!/usr/bin/env bash
# Usage: headers.sh SOURCE BUILD. Uses the installed headers and the runtime with no CMake.
# shellcheck source=tests/whole/install/checks.sh
source "$(dirname "$0")/checks.sh"
cd "$scratch"
read -ra flags <<<"${CXXFLAGS:-}"
compile() { "${CXX:-c++}" "${flags[@]}" -std=c++20 -Wall -Wextra -Werror "$@"; }

quietly cmake --install "$2" --prefix first
mv first prefix

echo 'A build that was written for release 0.2.0 compiles and links.'
echo 'syn value: int on S; S -> "é" { value = pow(2, 70); };' >power.ag
cat >main.cpp <<'TEXT'
#include <iostream>
#include "power.hpp"
#include "runtime/text/plain.hpp"
#include "runtime/value/multiprecision.hpp"
int main() { std::cout << agw::to_cpp_int(power::Parser().parse(agw::plain_source("e\u0301")).readings()[0].value()); }
TEXT
quietly prefix/bin/agw generate power.ag
quietly compile -I prefix/include/agw main.cpp power.cpp "$(find prefix -name libagw_runtime.a)" -lutf8proc -pthread
prints 1180591620717411303424 ./a.out

echo 'A parser that 0.2.0 generated does not compile, and the error says what to do.'
echo '#include "runtime/api/api.hpp"' >stale.cpp
refuses '*run ?agw generate? again*' compile -I prefix/include/agw -fsyntax-only stale.cpp

echo 'Each public header compiles on its own.'
for header in prefix/include/agw/*.hpp; do
  echo "#include <agw/${header##*/}>" >alone.cpp
  quietly compile -I prefix/include -fsyntax-only alone.cpp
done
