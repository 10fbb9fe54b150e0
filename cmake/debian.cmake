# The Debian package that `cpack` makes in the build folder.
set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The agw developers" CACHE STRING "The maintainer that the package names")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "${PROJECT_DESCRIPTION}")
set(CPACK_PACKAGE_DESCRIPTION "agw parses with any context-free grammar, computes typed attributes, and
keeps every reading. It also generates C++20 parsers. This package holds the
program, the runtime library with its headers, and the standard library.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
                                                WORLD_READ WORLD_EXECUTE)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian_policy.cmake)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Generated parsers link this.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libutf8proc-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "g++, cmake, make")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "graphviz, libantlr4-runtime-dev, libboost-dev")
include(CPack)
