# Lets another project use agw, through FetchContent, or through find_package on the build folder or a prefix.
include(CMakePackageConfigHelpers)
set(AGW_PACKAGE_MODULES ${CMAKE_CURRENT_LIST_DIR}/agw_add_grammar.cmake ${CMAKE_CURRENT_LIST_DIR}/agw_host_program.cmake
                        ${CMAKE_CURRENT_LIST_DIR}/agw_antlr_runtime.cmake)
foreach(module IN LISTS AGW_PACKAGE_MODULES)
  include(${module})
  configure_file(${module} ${PROJECT_BINARY_DIR} COPYONLY)
endforeach()

# Makes `library` known outside as agw::NAME. A shared library that links it privately, under hidden visibility, then
# exports nothing of it, nor of the further libraries given.
#
# The libraries are not themselves compiled as hidden. A shared library that passes them on must export them, or its
# program would get a second copy of the thread-local limits, which the parser's equations would not heed.
function(agw_offer_library library name)
  set_target_properties(${library} PROPERTIES EXPORT_NAME ${name})
  set(AGW_LIBRARIES ${AGW_LIBRARIES} ${library} PARENT_SCOPE)

  set(shared "$<IN_LIST:$<TARGET_PROPERTY:TYPE>,SHARED_LIBRARY$<SEMICOLON>MODULE_LIBRARY>")
  set(hidden "$<STREQUAL:$<TARGET_PROPERTY:CXX_VISIBILITY_PRESET>,hidden>")
  set(linked "$<IN_LIST:agw::${name},$<TARGET_PROPERTY:LINK_LIBRARIES>>")
  set(passed_on "$<FILTER:$<TARGET_PROPERTY:INTERFACE_LINK_LIBRARIES>,INCLUDE,^agw::>")
  set(private "$<AND:${shared},${hidden},${linked},$<STREQUAL:${passed_on},>>")
  # Without this flag GCC exports some templates of the standard library, even where they are made for hidden types.
  target_compile_options(${library} INTERFACE "$<$<AND:${private},$<COMPILE_LANGUAGE:CXX>>:-fvisibility-inlines-hidden>")
  foreach(hide IN ITEMS ${name} ${ARGN})
    target_link_options(${library} INTERFACE "$<${private}:LINKER:--exclude-libs=$<TARGET_FILE_NAME:agw::${hide}>>")
  endforeach()
endfunction()

set(AGW_LIBRARIES)
agw_offer_library(agw_runtime runtime)
if(NOT AGW_RUNTIME_ONLY)
  agw_offer_library(agw_compiler compiler runtime)
endif()
export(TARGETS ${AGW_LIBRARIES} NAMESPACE agw:: FILE ${PROJECT_BINARY_DIR}/agw-targets.cmake)

# The program has a file of its own, since a cross build takes the libraries without it.
if(NOT AGW_RUNTIME_ONLY)
  set_target_properties(agw PROPERTIES EXPORT_NAME program)
  export(TARGETS agw NAMESPACE agw:: FILE ${PROJECT_BINARY_DIR}/agw-program.cmake)
endif()
if(AGW_HOST_PROGRAM OR (AGW_RUNTIME_ONLY AND NOT top_level))
  agw_import_host_program(${PROJECT_VERSION} problem GLOBAL)
  if(problem)
    message(FATAL_ERROR "${problem}")
  endif()
elseif(NOT AGW_RUNTIME_ONLY)
  add_executable(agw::program ALIAS agw)
endif()

get_filename_component(utf8proc_folder ${UTF8PROC_LIBRARY} DIRECTORY)
configure_file(${CMAKE_CURRENT_LIST_DIR}/agw-config.cmake.in ${PROJECT_BINARY_DIR}/agw-config.cmake @ONLY)
write_basic_package_version_file(${PROJECT_BINARY_DIR}/agw-config-version.cmake COMPATIBILITY AnyNewerVersion)
