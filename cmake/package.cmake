# Lets another project use agw, through FetchContent, or through find_package on the build folder or a prefix.
include(CMakePackageConfigHelpers)
include(${CMAKE_CURRENT_LIST_DIR}/agw_add_grammar.cmake)

add_executable(agw::program ALIAS agw)
set_target_properties(agw PROPERTIES EXPORT_NAME program)
set_target_properties(agw_runtime PROPERTIES EXPORT_NAME runtime)
export(TARGETS agw agw_runtime NAMESPACE agw:: FILE ${PROJECT_BINARY_DIR}/agw-targets.cmake)

get_filename_component(utf8proc_folder ${UTF8PROC_LIBRARY} DIRECTORY)
configure_file(${CMAKE_CURRENT_LIST_DIR}/agw-config.cmake.in ${PROJECT_BINARY_DIR}/agw-config.cmake @ONLY)
configure_file(${CMAKE_CURRENT_LIST_DIR}/agw_add_grammar.cmake ${PROJECT_BINARY_DIR} COPYONLY)
write_basic_package_version_file(${PROJECT_BINARY_DIR}/agw-config-version.cmake COMPATIBILITY AnyNewerVersion)
