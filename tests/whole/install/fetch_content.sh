#!/usr/bin/env bash
# Usage: fetch_content.sh SOURCE BUILD. Builds the starter project with an agw that is fetched from a git URL.
# shellcheck source=tests/whole/install/checks.sh
source "$(dirname "$0")/checks.sh"
source_tree=$1 build_tree=$2
cd "$scratch"

# A repository of the files as they are now, committed or not.
mkdir origin
cp -r "$source_tree"/{CMakeLists.txt,cmake,compiler,runtime,workbench,stdlib} origin
git -C origin init --quiet --initial-branch=main
git -C origin add .
git -C origin -c user.name=test -c user.email= -c commit.gpgsign=false commit --quiet --message=agw

cp -r "$source_tree/samples/starter" project
mkdir project/shop
write_library_example "$source_tree" main.cpp project/shop
cat >fetch.cmake <<TEXT
include(FetchContent)
FetchContent_Declare(agw GIT_REPOSITORY "file://$scratch/origin" GIT_TAG main)
FetchContent_MakeAvailable(agw)
TEXT
sed -i -e '/^find_package(agw/{r fetch.cmake' -e 'd}' project/CMakeLists.txt
cat >>project/CMakeLists.txt <<'TEXT'
install(TARGETS starter DESTINATION bin)
add_executable(shop shop/main.cpp)
target_link_libraries(shop PRIVATE agw::compiler)
get_property(targets DIRECTORY ${agw_SOURCE_DIR}/compiler PROPERTY BUILDSYSTEM_TARGETS)
get_property(more DIRECTORY ${agw_SOURCE_DIR}/runtime PROPERTY BUILDSYSTEM_TARGETS)
get_property(tools DIRECTORY ${agw_SOURCE_DIR}/workbench PROPERTY BUILDSYSTEM_TARGETS)
list(APPEND targets ${more} ${tools})
list(FILTER targets EXCLUDE REGEX "^agw(_|$)")
if(targets)
  message(FATAL_ERROR "These targets could clash with the project's: ${targets}")
endif()
TEXT

quietly cmake -S project -B build \
  -DCMAKE_CXX_COMPILER_LAUNCHER="$source_tree/tests/whole/install/reuse_object.sh;$build_tree"
quietly cmake --build build --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}"
prints 8.5 build/starter '2 tea at 3, 1 scone at 2.50'
prints 15/2 build/shop '2 tea, 2 scone'

echo 'agw adds no test, no build type and no installed file to the project.'
prints '*100% tests passed* 1?*' ctest --test-dir build
prints 'CMAKE_BUILD_TYPE:STRING=' grep '^CMAKE_BUILD_TYPE:' build/CMakeCache.txt
quietly cmake --install build --prefix prefix
prints prefix/bin/starter find prefix -type f
