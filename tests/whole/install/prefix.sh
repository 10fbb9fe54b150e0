#!/usr/bin/env bash
# Usage: prefix.sh SOURCE BUILD. Installs into a scratch prefix, moves it, and uses it as a stranger would.
# shellcheck source=tests/whole/install/checks.sh
source "$(dirname "$0")/checks.sh"
source_tree=$1 build_tree=$2
prefix="$scratch/moved prefix ü"

quietly cmake --install "$build_tree" --prefix "$scratch/first"
mv "$scratch/first" "$prefix"
PATH=$prefix/bin:$PATH
cd "$scratch"

echo 'No installed text names the checkout, the build folder or the first prefix.'
if grep -rIlF -e "$source_tree/" -e "$build_tree/" -e "$scratch/first" "$prefix"; then fail 'those files do'; fi

echo 'The stdlib and the starter project are the moved ones.'
echo 'const MOVED = 7;' >"$prefix/share/agw/stdlib/moved.ag"
echo 'import std.moved; syn v: int on S; S -> "a" { v = MOVED; };' >moved.ag
prints 'v = 7' agw parse moved.ag -e a
echo '# moved' >>"$prefix/share/agw/samples/starter/sentences.txt"
prints "*-DCMAKE_PREFIX_PATH='$prefix*" agw new "my shop"
prints '# moved' tail -n 1 "my shop/sentences.txt"

echo 'agw build compiles against the moved headers and library alone.'
cat >recording-compiler <<TEXT
#!/bin/sh
printf '%s\n' "\$@" >>'$scratch/arguments'
exec '${CXX:-c++}' "\$@"
TEXT
chmod +x recording-compiler
CXX=$scratch/recording-compiler quietly agw build moved.ag
prints 'v = 7' ./moved -e a
prints "$prefix/include*$prefix/lib*/libagw_command.a*$prefix/lib*/libagw_runtime.a" grep -F "$prefix" arguments
if grep -F -e "$source_tree" -e "$build_tree" arguments; then fail 'the compiler was sent to the checkout'; fi

echo 'A new project finds the package through the PATH, builds, and passes its tests.'
cd "my shop"
cat >>CMakeLists.txt <<'TEXT'
find_package(agw 0.1 REQUIRED)
find_package(agw 0.2 REQUIRED)
find_package(agw 0.3 REQUIRED)
add_library(module SHARED)
agw_add_grammar(module my_shop.ag STEM module OPTIONS --machine basic)
TEXT
quietly cmake -S . -B build
prints "*=$prefix/*" grep '^agw_DIR' build/CMakeCache.txt
quietly cmake --build build
prints 8.5 build/my_shop '2 tea at 3, 1 scone at 2.50'
refuses '1:1: error: *order at least some tea*' build/my_shop '0 tea at 3'
prints '*100% tests passed*' ctest --test-dir build

echo 'A change to the grammar reaches the program.'
sed -i 's/"at"/"for"/' my_shop.ag
quietly cmake --build build --target my_shop
prints 6 build/my_shop '2 tea for 3'

echo 'A parser for other tables than those of the runtime does not compile, and the error says what to do.'
sed -i -E 's/(tables_version = )[0-9]+/\19999/' "$prefix/include/agw/detail/tables/version.hpp"
refuses '*generated for another version of the agw runtime: run ?agw generate? again*' \
  cmake --build build --target my_shop
cd ..

echo 'agw build names what is missing.'
CXX=$scratch/absent refuses "*$scratch/absent*install a C++20 compiler*" agw build moved.ag
mv "$prefix/include" include
refuses "*$prefix/include/agw*missing*" agw build moved.ag
mv include "$prefix/include"
find "$prefix" -name libagw_runtime.a -delete
refuses "*$prefix/lib*/libagw_runtime.a*missing*" agw build moved.ag

echo 'The manual page, the completions, the highlighting and the licence are where they are looked for.'
for file in man/man1/agw.1 bash-completion/completions/agw zsh/site-functions/_agw doc/agw/LICENSE \
  fish/vendor_completions.d/agw.fish vim/vimfiles/syntax/ag.vim agw/editors/textmate/package.json; do
  [[ -s $prefix/share/$file ]] || fail "share/$file is not installed"
done
