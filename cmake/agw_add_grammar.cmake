# agw_add_grammar(<target> <file.ag> [STEM <stem>] [MACHINE basic|tuned] [OPTIONS <option of agw generate>...])
#
# Compiles the grammar's parser into the target, which can then include "<stem>.hpp". The stem is the file's
# name unless it is given. The parser is generated again when the grammar, or any file that it reads, changes.
include_guard(GLOBAL)

cmake_policy(PUSH)
cmake_policy(VERSION 3.20)

function(agw_add_grammar target grammar)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "STEM;MACHINE" "OPTIONS")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "agw_add_grammar takes one grammar, and was also given: ${arg_UNPARSED_ARGUMENTS}")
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
  # agw leaves an unchanged file alone. Ninja notices that, but Make would run the command in every build.
  set(touch)
  if(NOT CMAKE_GENERATOR MATCHES Ninja)
    set(touch COMMAND "${CMAKE_COMMAND}" -E touch "${base}.cpp")
  endif()

  file(MAKE_DIRECTORY "${folder}")
  add_custom_command(
    OUTPUT "${base}.cpp" "${base}.hpp"
    COMMAND agw::program generate "${grammar}" -o "${folder}" --stem "${stem}" --depfile "${base}.d" ${options}
    ${touch}
    DEPENDS "${grammar}" agw::program
    DEPFILE "${base}.d"
    COMMENT "Generating the parser ${stem}"
    VERBATIM)
  target_sources(${target} PRIVATE "${base}.cpp" "${base}.hpp")
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
  # As properties, since a target cannot mix the two signatures of target_link_libraries.
  set_property(TARGET ${target} APPEND PROPERTY LINK_LIBRARIES agw::runtime)
  set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_LIBRARIES agw::runtime)
endfunction()

cmake_policy(POP)
