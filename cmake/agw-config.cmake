# What find_package(agw) reads: the targets agw::runtime and agw::program, and agw_add_grammar.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(fmt)

include("${CMAKE_CURRENT_LIST_DIR}/agw-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/agw_add_grammar.cmake")
