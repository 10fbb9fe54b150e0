# The compiler as a library, and the `agw` program.

# ANTLR's headers undefine EOF, which Boost needs.
set_source_files_properties(syntax/literal.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
agw_components(compiler components)

add_library(agw_compiler STATIC)
foreach(component IN LISTS components)
  if(NOT component STREQUAL agw_compiler_interpret)
    target_compile_options(${component} PRIVATE $<$<CONFIG:Release>:${AGW_COLD_OPTIMISATION}>)
  endif()
  if(NOT component STREQUAL agw_compiler_cli)
    target_sources(agw_compiler PRIVATE $<TARGET_OBJECTS:${component}>)
  endif()
endforeach()
target_link_libraries(agw_compiler PUBLIC agw_runtime)

include(${PROJECT_SOURCE_DIR}/cmake/antlr.cmake)
agw_antlr_parser(agw_antlr syntax/Ag.g4 agw::compiler::syntax::generated)
target_link_libraries(agw_compiler_syntax PRIVATE agw_antlr)
add_dependencies(agw_compiler_syntax agw_antlr_sources)
target_sources(agw_compiler PRIVATE $<TARGET_OBJECTS:agw_antlr>)
target_link_libraries(agw_compiler PRIVATE ${ANTLR_LIBRARY})

add_executable(agw $<TARGET_OBJECTS:agw_compiler_cli>)
target_include_directories(agw_compiler_cli SYSTEM PRIVATE ${EDIT_INCLUDE_DIR})
target_link_libraries(agw PRIVATE agw_compiler ${EDIT_LIBRARY})
agw_build_settings(agw_compiler_system)
