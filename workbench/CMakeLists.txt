# The tools that people use, and the `agw` program. They take the compiler and the runtime as libraries.
agw_components(workbench components)

add_library(agw_workbench STATIC)
foreach(component IN LISTS components)
  target_compile_options(${component} PRIVATE $<$<CONFIG:Release>:${AGW_COLD_OPTIMISATION}>)
  if(NOT component STREQUAL agw_workbench_cli)
    target_sources(agw_workbench PRIVATE $<TARGET_OBJECTS:${component}>)
  endif()
endforeach()
target_link_libraries(agw_workbench PUBLIC agw_command agw_compiler)

add_executable(agw $<TARGET_OBJECTS:agw_workbench_cli>)
target_include_directories(agw_workbench_cli SYSTEM PRIVATE ${EDIT_INCLUDE_DIR})
target_link_libraries(agw PRIVATE agw_workbench ${EDIT_LIBRARY})
agw_build_settings(agw_workbench_system)
