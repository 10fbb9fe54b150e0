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

if(TARGET compiler_cli)
  add_executable(agw $<TARGET_OBJECTS:compiler_cli>)
  target_link_libraries(agw PRIVATE agw_compiler)
endif()
