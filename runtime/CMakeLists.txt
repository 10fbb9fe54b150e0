# The library that generated parsers link. It needs neither the compiler nor ANTLR.
agw_components(runtime components)

add_library(agw_runtime STATIC)
add_library(agw::runtime ALIAS agw_runtime)
foreach(component IN LISTS components)
  target_sources(agw_runtime PRIVATE $<TARGET_OBJECTS:${component}>)
  # A parser may be part of a shared library, such as a Python module.
  set_target_properties(${component} PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
  target_compile_options(${component} PRIVATE -fno-semantic-interposition)
endforeach()
target_include_directories(agw_runtime PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_compile_features(agw_runtime PUBLIC cxx_std_20)
target_link_libraries(agw_runtime PUBLIC fmt::fmt agw::utf8proc ${AGW_ICONV} Threads::Threads)
foreach(component agw_runtime_cli agw_runtime_picture agw_runtime_process agw_runtime_report)
  target_compile_options(${component} PRIVATE $<$<CONFIG:Release>:${AGW_COLD_OPTIMISATION}>)
endforeach()
# A folder is one large unit, in which GCC would otherwise stop inlining even the smallest functions.
foreach(component agw_runtime_chart agw_runtime_derive agw_runtime_late agw_runtime_stack agw_runtime_value)
  target_compile_options(${component} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=200>)
endforeach()
target_compile_definitions(agw_runtime_tables PRIVATE AGW_VERSION="${PROJECT_VERSION}")
