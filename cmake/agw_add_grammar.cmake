# agw_add_grammar(<target> <file.ag> [PUBLIC|PRIVATE] [STEM <stem>] [MACHINE basic|tuned]
#                 [OPTIONS <option of agw generate>...])
#
# Compiles the grammar's parser into the target, which can then include "<stem>.hpp". The stem is the file's
# name unless it is given. The parser is generated again when the grammar, or any file that it reads, changes.
# Whatever links the target gets the header and agw::runtime too, unless they are PRIVATE.
include_guard(GLOBAL)

cmake_policy(PUSH)
cmake_policy(VERSION 3.20)

# Gives the target the generated headers in `folder`, and the runtime.
function(agw_link_parser target scope folder)
  target_include_directories(${target} ${scope} "$<BUILD_INTERFACE:${folder}>")
  # As properties, since a target cannot mix the two signatures of target_link_libraries.
  set_property(TARGET ${target} APPEND PROPERTY LINK_LIBRARIES agw::runtime)
  get_target_property(type ${target} TYPE)
  if(scope STREQUAL "PUBLIC")
    set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_LIBRARIES agw::runtime)
  elseif(type MATCHES "^(STATIC|OBJECT)_LIBRARY$")
    set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_LIBRARIES "$<LINK_ONLY:agw::runtime>")
  endif()
endfunction()

function(agw_add_grammar target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "PUBLIC;PRIVATE" "STEM;MACHINE" "OPTIONS")
  list(POP_FRONT arg_UNPARSED_ARGUMENTS grammar)
  if(NOT DEFINED grammar)
    message(FATAL_ERROR "agw_add_grammar needs a grammar after the target")
  elseif(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "agw_add_grammar takes one grammar, and was also given: ${arg_UNPARSED_ARGUMENTS}")
  elseif(arg_PUBLIC AND arg_PRIVATE)
    message(FATAL_ERROR "agw_add_grammar takes PUBLIC or PRIVATE, not both")
  endif()
  get_filename_component(grammar "${grammar}" ABSOLUTE)
  get_filename_component(stem "${grammar}" NAME_WLE)
  if(DEFINED arg_STEM)
    set(stem "${arg_STEM}")
  endif()
  set(options ${arg_OPTIONS})
  if(DEFINED arg_MACHINE)
    list(APPEND options --machine ${arg_MACHINE})
  endif()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/agw_generated/${target}")
  set(base "${folder}/${stem}")
  # Two things would have Make run the command in every build. agw leaves an unchanged file alone, so it stays older
  # than the grammar. And CMake only ever adds to its record of the depfiles, so a removed import stays missing.
  set(settle)
  if(NOT CMAKE_GENERATOR MATCHES Ninja)
    set(record "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/compiler_depend.internal")
    set(settle COMMAND "${CMAKE_COMMAND}" -E touch "${base}.cpp" COMMAND "${CMAKE_COMMAND}" -E rm -f "${record}")
  endif()

  file(MAKE_DIRECTORY "${folder}")
  add_custom_command(
    OUTPUT "${base}.cpp" "${base}.hpp"
    COMMAND agw::program generate "${grammar}" -o "${folder}" --stem "${stem}" --depfile "${base}.d" ${options}
    ${settle}
    DEPENDS "${grammar}" agw::program
    DEPFILE "${base}.d"
    COMMENT "Generating the parser ${stem}"
    VERBATIM)
  target_sources(${target} PRIVATE "${base}.cpp" "${base}.hpp")
  if(arg_PRIVATE)
    agw_link_parser(${target} PRIVATE "${folder}")
  else()
    agw_link_parser(${target} PUBLIC "${folder}")
  endif()
endfunction()

cmake_policy(POP)
