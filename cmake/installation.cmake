# What `cmake --install` puts under a prefix. Nothing installed names the prefix, so it can be moved.
set_target_properties(agw PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS agw agw_runtime EXPORT agw-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} ${AGW_HEADERS_DIR}/compatibility)
install(DIRECTORY runtime/include/agw/ DESTINATION ${AGW_HEADERS_DIR})

install(EXPORT agw-targets NAMESPACE agw:: DESTINATION ${AGW_PACKAGE_DIR})
install(FILES ${PROJECT_BINARY_DIR}/agw-config.cmake ${PROJECT_BINARY_DIR}/agw-config-version.cmake
              cmake/agw_add_grammar.cmake
        DESTINATION ${AGW_PACKAGE_DIR})

install(DIRECTORY stdlib DESTINATION ${AGW_DATA_DIR} FILES_MATCHING PATTERN *.ag PATTERN tests EXCLUDE)
install(DIRECTORY samples DESTINATION ${AGW_DATA_DIR} PATTERN build EXCLUDE)
install(DIRECTORY docs/editors/textmate DESTINATION ${AGW_DATA_DIR}/editors)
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
