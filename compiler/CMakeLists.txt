# The compiler as a library, and the `agw` program.
agw_components(compiler components)

add_library(agw_compiler STATIC)
foreach(component IN LISTS components)
  # The compiler runs briefly, and builds much faster at this level.
  target_compile_options(${component} PRIVATE $<$<CONFIG:Release>:-O1>)
  if(NOT component STREQUAL compiler_cli)
    target_sources(agw_compiler PRIVATE $<TARGET_OBJECTS:${component}>)
  endif()
endforeach()
target_link_libraries(agw_compiler PUBLIC agw_runtime)

include(${PROJECT_SOURCE_DIR}/cmake/antlr.cmake)
agw_antlr_parser(ag_parser syntax/Ag.g4 agw::compiler::syntax::generated)
target_link_libraries(compiler_syntax PRIVATE ag_parser)
add_dependencies(compiler_syntax ag_parser_sources)
# ANTLR's headers take seconds to compile, so they are read once.
set_target_properties(compiler_syntax PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
# They also undefine EOF, which Boost needs.
set_source_files_properties(syntax/literal.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_sources(agw_compiler PRIVATE $<TARGET_OBJECTS:ag_parser>)
target_link_libraries(agw_compiler PRIVATE ${ANTLR_LIBRARY})

add_executable(agw $<TARGET_OBJECTS:compiler_cli>)
target_link_libraries(agw PRIVATE agw_compiler)
include(${PROJECT_SOURCE_DIR}/cmake/installation.cmake)
