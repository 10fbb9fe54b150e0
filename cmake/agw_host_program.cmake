# Pairs the runtime with an agw that was built apart from it, as in a cross build.
include_guard(GLOBAL)

# agw_import_host_program(<version of the runtime> <problem> [GLOBAL])
#
# Makes agw::program of AGW_HOST_PROGRAM, or else of the agw on the PATH. If it cannot, `problem` says why.
function(agw_import_host_program version problem)
  set(program "${AGW_HOST_PROGRAM}")
  if(NOT program)
    find_program(AGW_PROGRAM_ON_PATH agw PATHS ENV PATH NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
    set(program "${AGW_PROGRAM_ON_PATH}")
    unset(AGW_PROGRAM_ON_PATH CACHE)
  endif()
  set(remedy "Set AGW_HOST_PROGRAM to the full path of an agw ${version} that runs on this machine.")
  if(NOT program)
    set(${problem} "There is no agw on the PATH to generate parsers with. ${remedy}" PARENT_SCOPE)
    return()
  endif()

  get_filename_component(program "${program}" ABSOLUTE BASE_DIR "${CMAKE_SOURCE_DIR}")
  execute_process(COMMAND "${program}" --version OUTPUT_VARIABLE said OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(NOT said MATCHES "^agw ")
    set(${problem} "`${program}` is no agw that runs on this machine. ${remedy}" PARENT_SCOPE)
  elseif(NOT said STREQUAL "agw ${version}")
    set(${problem} "`${program}` is ${said}, but the runtime is of agw ${version}. ${remedy}" PARENT_SCOPE)
  else()
    set(${problem} "" PARENT_SCOPE)
    add_executable(agw::program IMPORTED ${ARGN})
    set_target_properties(agw::program PROPERTIES IMPORTED_LOCATION "${program}")
    # The versions are compared again when the program is replaced.
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${program}")
  endif()
endfunction()
