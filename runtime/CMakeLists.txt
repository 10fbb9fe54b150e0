# The library that generated parsers link, and the command line that `agw parse` and built programs share. They need
# neither the compiler nor ANTLR.
set_source_files_properties(base/text/embedded_fmt.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS $<$<CONFIG:Release>:${AGW_COLD_OPTIMISATION}>)
add_library(agw_runtime STATIC)
add_library(agw::runtime ALIAS agw_runtime)
if(AGW_RUNTIME_ONLY)
  agw_components(runtime components WHOLE base value EXCEPT command)
else()
  agw_components(runtime components WHOLE base value)
  add_library(agw_command STATIC)
  target_link_libraries(agw_command PUBLIC agw_runtime)
endif()

foreach(component IN LISTS components)
  # A parser may be part of a shared library, such as a Python module.
  set_target_properties(${component} PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
  target_compile_options(${component} PRIVATE -fno-semantic-interposition)
  if(component MATCHES ^agw_runtime_command)
    target_sources(agw_command PRIVATE $<TARGET_OBJECTS:${component}>)
    agw_cold(${component})
  else()
    target_sources(agw_runtime PRIVATE $<TARGET_OBJECTS:${component}>)
  endif()
endforeach()
target_include_directories(agw_runtime PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                              $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include/agw/compatibility>)
target_compile_features(agw_runtime PUBLIC cxx_std_20)
target_link_libraries(agw_runtime PUBLIC agw::utf8proc ${AGW_ICONV} Threads::Threads)
# A folder is one large unit, in which GCC would otherwise stop inlining even the smallest functions.
foreach(component engine_chart engine_derive engine_late engine_stack value)
  target_compile_options(agw_runtime_${component} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=200>)
endforeach()
target_compile_definitions(agw_runtime_engine_tables PRIVATE AGW_VERSION="${PROJECT_VERSION}")
