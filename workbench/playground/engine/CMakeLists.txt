# The playground's engine: agw's commands and language servers as one WebAssembly module. build.sh configures it.
cmake_minimum_required(VERSION 3.20)
project(agw_engine LANGUAGES C CXX)

set(AGW_TOOLS "" CACHE PATH "The folder that toolchain.sh has filled")
get_filename_component(root ${CMAKE_CURRENT_SOURCE_DIR}/../../.. ABSOLUTE)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_C_FLAGS_RELEASE -DNDEBUG)
set(CMAKE_CXX_FLAGS_RELEASE -DNDEBUG)

# A value is one word of 64 bits, so pointers stay as wide as they are natively. The link then lowers the module to
# 32-bit addresses, which every browser runs.
set(machine -sMEMORY64=2 -fwasm-exceptions)
add_compile_options(${machine} -Wno-unused-command-line-argument)

include(dependencies.cmake)

# libc++ has <stop_token> only as an experiment.
add_compile_definitions(_LIBCPP_ENABLE_EXPERIMENTAL BOOST_NO_CXX98_FUNCTION_BASE)
set(AGW_LIBRARIES_ONLY ON)
set(AGW_COLD_OPTIMISATION "" CACHE STRING "optimisation.cmake chooses")
add_subdirectory(${root} agw EXCLUDE_FROM_ALL)

# What the page does not use is left out. native/ stands in for those files of `cli` and `system`.
agw_components(workbench workbench EXCEPT editors python repl sentences
               "cli/(build|completion|extension|line_editor|load_grammar|main|manual|new|repl|sentences|tables).cpp"
               "system/(installation|native_program|scratch_folder).cpp")
include(optimisation.cmake)

add_executable(agw_engine)
target_link_libraries(agw_engine PRIVATE ${workbench} agw_command agw_compiler)
set(library ${CMAKE_CURRENT_SOURCE_DIR}/native/imports.js)
set_target_properties(agw_engine PROPERTIES OUTPUT_NAME agw SUFFIX .mjs LINK_DEPENDS ${library}
                                            RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/dist)
target_link_options(agw_engine PRIVATE ${machine} --no-entry --js-library=${library}
  # Above this level, Binaryen's optimiser runs for minutes.
  -O1 -Wno-version-check
  -sEXPORT_ES6 -sENVIRONMENT=worker -sDYNAMIC_EXECUTION=0 -sAUTO_NATIVE_LIBRARIES=0
  -sEXPORTED_FUNCTIONS=_agw_start,_agw_run,_agw_forget,_agw_serve,_agw_receive,_agw_catch_up
  -sEXPORTED_RUNTIME_METHODS=FS -sINCOMING_MODULE_JS_API=instantiateWasm
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB
  # With the stack at the bottom of the memory, an overflow traps and overwrites nothing.
  -sSTACK_SIZE=8MB -Wl,--stack-first)
