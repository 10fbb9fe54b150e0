# Installs agw, and tells the program where its parts are, both in the build tree and once installed.
include(GNUInstallDirs)

set(headers ${CMAKE_INSTALL_INCLUDEDIR}/agw)
set(stdlib ${CMAKE_INSTALL_DATADIR}/agw/stdlib)
install(TARGETS agw agw_runtime)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/runtime DESTINATION ${headers} FILES_MATCHING PATTERN *.hpp)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/stdlib/ DESTINATION ${stdlib} FILES_MATCHING PATTERN *.ag PATTERN tests EXCLUDE)

file(RELATIVE_PATH to_headers ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR}/agw)
file(RELATIVE_PATH to_stdlib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/agw/stdlib)
file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})

# Each shared library adds to the time that a built program takes to start.
find_library(UTF8PROC_ARCHIVE NAMES libutf8proc.a utf8proc REQUIRED)
set(dependencies ${UTF8PROC_ARCHIVE} -L$<TARGET_FILE_DIR:fmt::fmt> -lfmt -pthread)
include(CheckLinkerFlag)
set(standalone -Wl,--as-needed -static-libstdc++ -static-libgcc)
check_linker_flag(CXX "${standalone}" AGW_LINKS_STANDALONE)
if(AGW_LINKS_STANDALONE AND NOT CMAKE_CXX_FLAGS MATCHES -fsanitize)
  list(PREPEND dependencies ${standalone})
endif()
list(JOIN dependencies ")path\", R\"path(" dependencies)

set(settings ${PROJECT_BINARY_DIR}/settings)
file(GENERATE OUTPUT ${settings}/agw_build_settings.hpp CONTENT "// Written by cmake/installation.cmake.
#pragma once

namespace agw::compiler::built {
constexpr const char* stdlib = R\"path(${PROJECT_SOURCE_DIR}/stdlib)path\";
constexpr const char* headers = R\"path(${PROJECT_SOURCE_DIR})path\";
constexpr const char* runtime_library = R\"path($<TARGET_FILE:agw_runtime>)path\";
constexpr const char* compiler = R\"path(${CMAKE_CXX_COMPILER})path\";
constexpr const char* flags = R\"flags(${CMAKE_CXX_FLAGS} ${CMAKE_EXE_LINKER_FLAGS})flags\";
constexpr const char* dependencies[] = {R\"path(${dependencies})path\"};
}

namespace agw::compiler::installed {
constexpr const char* stdlib = \"${to_stdlib}\";
constexpr const char* headers = \"${to_headers}\";
constexpr const char* runtime_library = \"${to_libraries}/$<TARGET_FILE_NAME:agw_runtime>\";
}
")
target_include_directories(compiler_system PRIVATE ${settings})
