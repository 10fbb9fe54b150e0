# The compiler as a library: from the text of a grammar to its tables and evaluators.

# ANTLR's headers undefine EOF, which Boost needs.
set_source_files_properties(front/syntax/literal.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
agw_components(compiler components WHOLE forms front/check)

add_library(agw_compiler STATIC)
add_library(agw::compiler ALIAS agw_compiler)
foreach(component IN LISTS components)
  if(NOT component STREQUAL agw_compiler_interpret)
    agw_cold(${component})
  endif()
  if(component STREQUAL agw_compiler_verify AND CMAKE_BUILD_TYPE STREQUAL Release
     AND CMAKE_CXX_FLAGS_RELEASE MATCHES -DNDEBUG)
    # Without assertions, only the tests call the verifiers.
    set_target_properties(${component} PROPERTIES EXCLUDE_FROM_ALL ON)
  else()
    target_sources(agw_compiler PRIVATE $<TARGET_OBJECTS:${component}>)
  endif()
endforeach()
target_include_directories(agw_compiler PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(agw_compiler PUBLIC agw_runtime)

include(source/standard_library.cmake)
agw_embed_standard_library(agw_compiler_source)

include(${PROJECT_SOURCE_DIR}/cmake/unicode_properties.cmake)
agw_embed_unicode_properties(agw_compiler_front_patterns)

include(${PROJECT_SOURCE_DIR}/cmake/antlr.cmake)
agw_antlr_parser(agw_antlr front/syntax/Ag.g4 agw::compiler::syntax::generated)
target_link_libraries(agw_compiler_front_syntax PRIVATE agw_antlr)
add_dependencies(agw_compiler_front_syntax agw_antlr_sources)
target_sources(agw_compiler PRIVATE $<TARGET_OBJECTS:agw_antlr>)
include(${PROJECT_SOURCE_DIR}/cmake/agw_antlr_runtime.cmake)
set(AGW_ANTLR_LIBRARY ${ANTLR_LIBRARY})
agw_import_antlr_runtime(${ANTLR_LIBRARY} GLOBAL)
target_link_libraries(agw_compiler PRIVATE agw::antlr)

# The compiler may be part of a shared library, such as a Python module.
foreach(component IN LISTS components ITEMS agw_antlr)
  set_target_properties(${component} PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
  target_compile_options(${component} PRIVATE -fno-semantic-interposition)
endforeach()
