# Precompiles the runtime's headers for `agw build`, of which reading them is most for a small parser.
#
# GCC takes FILE.gch from an include folder if it fits the compiler and its flags, and otherwise goes on to the
# header itself. At some 90 MB it is not installed, so only an agw that runs in its build tree has it.

# Makes `target` wait for the header, and sets `out` to the include folder, or to nothing if there is none.
function(agw_precompile_native_header target out)
  set(${out} "" PARENT_SCOPE)
  if(NOT AGW_PRECOMPILE OR NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU OR NOT CMAKE_BUILD_TYPE STREQUAL Release
     OR AGW_SANITIZER)
    return()
  endif()

  # It stands for the first header that a program includes, and holds the second too.
  set(folder ${PROJECT_BINARY_DIR}/native_header)
  set(precompiled ${folder}/agw/detail/command/program.hpp.gch)
  file(MAKE_DIRECTORY ${folder}/agw/detail/command)
  file(CONFIGURE OUTPUT ${folder}/all.hpp
       CONTENT "#include <agw/detail/command/program.hpp>\n#include <agw/detail/api/native.hpp>\n")
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_CXX_FLAGS}")
  add_custom_command(
    OUTPUT ${precompiled}
    COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -O2 -DNDEBUG -pthread ${flags} -I ${PROJECT_SOURCE_DIR}/runtime/include
            -MD -MF ${folder}/all.d -x c++-header ${folder}/all.hpp -o ${precompiled}
    DEPENDS ${folder}/all.hpp
    DEPFILE ${folder}/all.d
    COMMENT "Precompiling the headers of native parsers"
    VERBATIM)
  add_custom_target(agw_native_header DEPENDS ${precompiled})
  add_dependencies(${target} agw_native_header)
  set(${out} ${folder} PARENT_SCOPE)
endfunction()
