# The library that generated parsers link. It needs neither the compiler nor ANTLR.
agw_components(runtime components)

add_library(agw_runtime STATIC)
add_library(agw::runtime ALIAS agw_runtime)
foreach(component IN LISTS components)
  target_sources(agw_runtime PRIVATE $<TARGET_OBJECTS:${component}>)
endforeach()
target_include_directories(agw_runtime PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_features(agw_runtime PUBLIC cxx_std_20)
target_link_libraries(agw_runtime PUBLIC fmt::fmt ${UTF8PROC_LIBRARY} Threads::Threads)
set_source_files_properties(tables/version.cpp PROPERTIES COMPILE_DEFINITIONS AGW_VERSION="${PROJECT_VERSION}")
