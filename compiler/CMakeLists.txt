# The compiler as a library: from the text of a grammar to its tables and evaluators.

# ANTLR's headers undefine EOF, which Boost needs.
set_source_files_properties(front/syntax/literal.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
agw_components(compiler components WHOLE forms front/check)

add_library(agw_compiler STATIC)
foreach(component IN LISTS components)
  if(NOT component STREQUAL agw_compiler_interpret)
    target_compile_options(${component} PRIVATE $<$<CONFIG:Release>:${AGW_COLD_OPTIMISATION}>)
  endif()
  target_sources(agw_compiler PRIVATE $<TARGET_OBJECTS:${component}>)
endforeach()
target_link_libraries(agw_compiler PUBLIC agw_runtime)

include(source/standard_library.cmake)
agw_embed_standard_library(agw_compiler_source)

include(${PROJECT_SOURCE_DIR}/cmake/antlr.cmake)
agw_antlr_parser(agw_antlr front/syntax/Ag.g4 agw::compiler::syntax::generated)
target_link_libraries(agw_compiler_front_syntax PRIVATE agw_antlr)
add_dependencies(agw_compiler_front_syntax agw_antlr_sources)
target_sources(agw_compiler PRIVATE $<TARGET_OBJECTS:agw_antlr>)
target_link_libraries(agw_compiler PRIVATE ${ANTLR_LIBRARY})
