# A formatter for Lua, and a renamer of its local variables. From agw's own folder, once agw is built:
#
#   cmake -S samples/lua -B build/lua_tools -Dagw_DIR=$PWD/build
#   cmake --build build/lua_tools
#   build/lua_tools/lua-format samples/lua/examples/untidy.lua
#   build/lua_tools/lua-rename samples/lua/examples/tidy.lua 5:7 sum
cmake_minimum_required(VERSION 3.20)
project(lua_tools LANGUAGES CXX)

find_package(agw REQUIRED)

add_library(lua_syntax STATIC tools/lua_file.cpp)
agw_add_grammar(lua_syntax lua.ag)

add_executable(lua-format tools/format.cpp)
target_link_libraries(lua-format PRIVATE lua_syntax)
add_executable(lua-rename tools/rename.cpp)
target_link_libraries(lua-rename PRIVATE lua_syntax)

enable_testing()
set(examples ${CMAKE_CURRENT_SOURCE_DIR}/examples)
function(expect_text name file)
  add_test(NAME ${name} COMMAND sh -c "\"$@\" | diff - \"$0\"" ${examples}/${file} ${ARGN})
endfunction()
function(expect_error name message)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES PASS_REGULAR_EXPRESSION ${message})
endfunction()

expect_text(formats tidy.lua $<TARGET_FILE:lua-format> ${examples}/untidy.lua)
expect_text(keeps_formatted_text tidy.lua $<TARGET_FILE:lua-format> ${examples}/tidy.lua)
expect_text(renames renamed.lua $<TARGET_FILE:lua-rename> ${examples}/tidy.lua 5:7 sum)
expect_error(refuses_a_capture "would change" lua-rename ${examples}/tidy.lua 5:7 print)
expect_error(refuses_a_keyword "cannot be the name" lua-rename ${examples}/tidy.lua 5:7 end)
expect_error(refuses_a_global "no local variable" lua-rename ${examples}/tidy.lua 6:17 each)
