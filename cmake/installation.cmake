# What `cmake --install` puts under a prefix. Nothing installed names the prefix, so it can be moved.
install(TARGETS ${AGW_LIBRARIES} EXPORT agw-targets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} ${AGW_HEADERS_DIR}/compatibility)
install(EXPORT agw-targets NAMESPACE agw:: DESTINATION ${AGW_PACKAGE_DIR})
install(FILES ${PROJECT_BINARY_DIR}/agw-config.cmake ${PROJECT_BINARY_DIR}/agw-config-version.cmake ${AGW_PACKAGE_MODULES}
        DESTINATION ${AGW_PACKAGE_DIR})

# Installs the headers of the given folders. Builds written for release 0.2.0 pass only `-I PREFIX/include/agw`, so
# links in that folder lead to <agw/...> and to the paths of that release.
function(agw_install_headers)
  set(links ${PROJECT_BINARY_DIR}/header_links)
  file(REMOVE_RECURSE ${links})
  file(MAKE_DIRECTORY ${links}/agw)
  file(CREATE_LINK compatibility/runtime ${links}/runtime SYMBOLIC)
  foreach(folder IN LISTS ARGN)
    install(DIRECTORY ${folder}/ DESTINATION ${AGW_HEADERS_DIR})
    file(GLOB names CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/${folder} ${folder}/*)
    list(REMOVE_ITEM names compatibility)
    foreach(name IN LISTS names)
      file(CREATE_LINK ../${name} ${links}/agw/${name} SYMBOLIC)
    endforeach()
  endforeach()
  install(DIRECTORY ${links}/ DESTINATION ${AGW_HEADERS_DIR})
endfunction()

if(AGW_RUNTIME_ONLY)
  agw_install_headers(runtime/include/agw)
  return()
endif()
agw_install_headers(runtime/include/agw compiler/include/agw)

set_target_properties(agw PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS agw EXPORT agw-program)
install(EXPORT agw-program NAMESPACE agw:: DESTINATION ${AGW_PACKAGE_DIR})
install(TARGETS agw_command)

install(DIRECTORY stdlib DESTINATION ${AGW_DATA_DIR} FILES_MATCHING PATTERN *.ag PATTERN tests EXCLUDE)
install(DIRECTORY samples DESTINATION ${AGW_DATA_DIR} PATTERN build EXCLUDE)
install(DIRECTORY docs/editors/textmate DESTINATION ${AGW_DATA_DIR}/editors)
install(FILES workbench/editors/vscode/extension.js DESTINATION ${AGW_DATA_DIR}/editors/vscode)
install(DIRECTORY docs/editors/vim/ DESTINATION ${CMAKE_INSTALL_DATADIR}/vim/vimfiles)

set(documents ${CMAKE_INSTALL_DATAROOTDIR}/doc/agw)
install(FILES README.md LICENSE DESTINATION ${documents})
install(DIRECTORY docs DESTINATION ${documents} PATTERN editors EXCLUDE)

# Installs as `path` what agw prints for the other arguments.
function(agw_install_printed path)
  get_filename_component(folder ${path} DIRECTORY)
  get_filename_component(name ${path} NAME)
  set(printed ${PROJECT_BINARY_DIR}/printed/${ARGV1}_${name})
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/printed)
  add_custom_command(OUTPUT ${printed} COMMAND agw ${ARGN} > ${printed} DEPENDS agw VERBATIM)
  target_sources(agw_printed PRIVATE ${printed})
  install(FILES ${printed} DESTINATION ${folder} RENAME ${name})
endfunction()

add_custom_target(agw_printed ALL)
agw_install_printed(${CMAKE_INSTALL_MANDIR}/man1/agw.1 manual)
agw_install_printed(${CMAKE_INSTALL_DATADIR}/bash-completion/completions/agw completion bash)
agw_install_printed(${CMAKE_INSTALL_DATADIR}/zsh/site-functions/_agw completion zsh)
agw_install_printed(${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d/agw.fish completion fish)
