# The compiler as a library, and the `agw` program.

# ANTLR's headers undefine EOF, which Boost needs.
set_source_files_properties(syntax/literal.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
agw_components(compiler components)

add_library(agw_compiler STATIC)
foreach(component IN LISTS components)
  if(NOT component STREQUAL compiler_interpret)
    target_compile_options(${component} PRIVATE $<$<CONFIG:Release>:${AGW_COLD_OPTIMISATION}>)
  endif()
  if(NOT component STREQUAL compiler_cli)
    target_sources(agw_compiler PRIVATE $<TARGET_OBJECTS:${component}>)
  endif()
endforeach()
target_link_libraries(agw_compiler PUBLIC agw_runtime)

include(${PROJECT_SOURCE_DIR}/cmake/antlr.cmake)
agw_antlr_parser(ag_parser syntax/Ag.g4 agw::compiler::syntax::generated)
target_link_libraries(compiler_syntax PRIVATE ag_parser)
add_dependencies(compiler_syntax ag_parser_sources)
target_sources(agw_compiler PRIVATE $<TARGET_OBJECTS:ag_parser>)
target_link_libraries(agw_compiler PRIVATE ${ANTLR_LIBRARY})

add_executable(agw $<TARGET_OBJECTS:compiler_cli>)
target_include_directories(compiler_cli SYSTEM PRIVATE ${EDIT_INCLUDE_DIR})
target_link_libraries(agw PRIVATE agw_compiler ${EDIT_LIBRARY})
agw_build_settings(compiler_system)
