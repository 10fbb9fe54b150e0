# The tools that people use, and the `agw` program. They take the compiler and the runtime as libraries.
# The Python module and the playground's engine are projects of their own.
agw_components(workbench components EXCEPT python playground)

add_library(agw_workbench STATIC)
foreach(component IN LISTS components)
  agw_cold(${component})
  if(NOT component STREQUAL agw_workbench_cli)
    target_sources(agw_workbench PRIVATE $<TARGET_OBJECTS:${component}>)
  endif()
endforeach()
# These only pass the work on, or print its result, so the quickest optimisation serves.
if(AGW_COLD_OPTIMISATION STREQUAL -O1)
  foreach(folder cli dump repl report system tables)
    target_compile_options(agw_workbench_${folder} PRIVATE $<$<CONFIG:Release>:-Og>)
  endforeach()
endif()
target_link_libraries(agw_workbench PUBLIC agw_command agw_compiler)

add_executable(agw $<TARGET_OBJECTS:agw_workbench_cli>)
target_include_directories(agw_workbench_cli SYSTEM PRIVATE ${EDIT_INCLUDE_DIR})
target_link_libraries(agw PRIVATE agw_workbench ${EDIT_LIBRARY})
agw_build_settings(agw_workbench_system)
