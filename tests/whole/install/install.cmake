# The tests that use agw from outside: installed, packaged, fetched, and from a shell.
set(scripts shells fetch_content depfile other_fmt shared_library host_program)
if(AGW_INSTALL)
  list(APPEND scripts prefix headers library)
  # A package can name only libraries that dpkg knows.
  if(EXISTS /etc/debian_version AND UTF8PROC_LIBRARY MATCHES "^/usr/lib/" AND PROJECT_IS_TOP_LEVEL)
    list(APPEND scripts debian)
  endif()
endif()

# The outside projects are built like this one.
set(environment "CXX=${CMAKE_CXX_COMPILER}" "CXXFLAGS=${CMAKE_CXX_FLAGS}" "CMAKE_GENERATOR=${CMAKE_GENERATOR}")
if(CMAKE_PREFIX_PATH)
  list(JOIN CMAKE_PREFIX_PATH ":" prefixes)
  list(APPEND environment "CMAKE_PREFIX_PATH=${prefixes}")
endif()
foreach(script IN LISTS scripts)
  add_test(NAME install_${script}
           COMMAND ${CMAKE_CURRENT_LIST_DIR}/${script}.sh ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(install_${script} PROPERTIES ENVIRONMENT "${environment}")
endforeach()
