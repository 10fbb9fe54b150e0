# The library that generated parsers link. It needs neither the compiler nor ANTLR.
agw_components(runtime components WHOLE base value)

add_library(agw_runtime STATIC)
add_library(agw::runtime ALIAS agw_runtime)
foreach(component IN LISTS components)
  target_sources(agw_runtime PRIVATE $<TARGET_OBJECTS:${component}>)
  # A parser may be part of a shared library, such as a Python module.
  set_target_properties(${component} PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
  target_compile_options(${component} PRIVATE -fno-semantic-interposition)
endforeach()
target_include_directories(agw_runtime PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                              $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include/agw/compatibility>)
target_compile_features(agw_runtime PUBLIC cxx_std_20)
target_link_libraries(agw_runtime PUBLIC fmt::fmt agw::utf8proc ${AGW_ICONV} Threads::Threads)
foreach(component agw_runtime_command_parse agw_runtime_command_picture agw_runtime_command_report)
  target_compile_options(${component} PRIVATE $<$<CONFIG:Release>:${AGW_COLD_OPTIMISATION}>)
endforeach()
# A folder is one large unit, in which GCC would otherwise stop inlining even the smallest functions.
foreach(component engine_chart engine_derive engine_late engine_stack value)
  target_compile_options(agw_runtime_${component} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=200>)
endforeach()
target_compile_definitions(agw_runtime_engine_tables PRIVATE AGW_VERSION="${PROJECT_VERSION}")
