# Every source folder is an object library of its own, so that one can be built without the others.
# A folder is compiled as one unit, which reads its headers once; file-local names must differ within it.

function(agw_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
                                           $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>
                                           $<$<BOOL:${AGW_WERROR}>:-Werror>)
endfunction()

# Makes an object library of any further arguments, which can include the project's headers and its dependencies'.
function(agw_objects target)
  add_library(${target} OBJECT ${ARGN})
  target_include_directories(${target} PRIVATE ${agw_SOURCE_DIR} ${agw_SOURCE_DIR}/runtime/include)
  if(NOT target MATCHES "^agw_runtime")
    target_include_directories(${target} PRIVATE ${agw_SOURCE_DIR}/compiler/include)
  endif()
  target_include_directories(${target} SYSTEM PRIVATE ${CLI11_INCLUDE_DIR} ${JSON_INCLUDE_DIR} ${UTF8PROC_INCLUDE_DIR})
  target_link_libraries(${target} PRIVATE fmt::fmt Boost::headers)
  # Up to fmt 10, <fmt/core.h> gives fmt::format in half the time of <fmt/format.h>. Later ones must be asked.
  target_compile_definitions(${target} PRIVATE FMT_DEPRECATED_HEAVY_CORE)
  agw_warnings(${target})
endfunction()

# In a release build, optimises `target` only as code that runs briefly.
function(agw_cold target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${AGW_COLD_OPTIMISATION}>)
  set_target_properties(${target} PROPERTIES AGW_COLD ON)
endfunction()

# Takes out of the list the sources that are for another platform. Under Emscripten, a file in a folder `wasm` takes
# the place of its namesake in the folder above.
function(agw_keep_for_platform list)
  set(sources ${${list}})
  if(EMSCRIPTEN)
    set(replaced ${sources})
    list(FILTER replaced INCLUDE REGEX /wasm/)
    list(TRANSFORM replaced REPLACE /wasm/ /)
    list(REMOVE_ITEM sources "" ${replaced})
  else()
    list(FILTER sources EXCLUDE REGEX /wasm/)
  endif()
  set(${list} ${sources} PARENT_SCOPE)
endfunction()

# agw_components(<prefix> <out> [WHOLE <folder>...] [EXCEPT <folder or file>...])
#
# Makes the target agw_PREFIX_PATH of each folder with sources under PREFIX, at any depth, and lists those targets in
# `out`. A folder after WHOLE is one target together with its subfolders.
function(agw_components prefix out)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "WHOLE;EXCEPT")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${agw_SOURCE_DIR}/${prefix} ${agw_SOURCE_DIR}/${prefix}/*.cpp)
  foreach(path IN LISTS arg_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "^${path}(/|$)")
  endforeach()
  agw_keep_for_platform(sources)
  set(targets)
  foreach(source IN LISTS sources)
    get_filename_component(folder ${source} DIRECTORY)
    foreach(whole IN LISTS arg_WHOLE)
      if(folder MATCHES "^${whole}/")
        set(folder ${whole})
      endif()
    endforeach()
    string(REPLACE / _ target agw_${prefix}_${folder})
    if(NOT TARGET ${target})
      agw_objects(${target})
      set_target_properties(${target} PROPERTIES AGW_FOLDER ${folder})
      list(APPEND targets ${target})
    endif()
    get_source_file_property(alone ${source} SKIP_UNITY_BUILD_INCLUSION)
    if(alone OR NOT AGW_UNITY)
      target_sources(${target} PRIVATE ${agw_SOURCE_DIR}/${prefix}/${source})
    else()
      string(APPEND unit_${target} "#include \"${prefix}/${source}\"\n")
    endif()
  endforeach()
  foreach(target IN LISTS targets)
    if(unit_${target})
      file(CONFIGURE OUTPUT ${target}.cpp CONTENT "${unit_${target}}")
      target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
    endif()
  endforeach()
  set_property(GLOBAL APPEND PROPERTY AGW_COMPONENTS ${targets})
  set(${out} ${targets} PARENT_SCOPE)
endfunction()
