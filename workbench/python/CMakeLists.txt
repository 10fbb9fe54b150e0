# The native module of the Python package. pip builds it, by pyproject.toml at the root.
cmake_minimum_required(VERSION 3.20...3.27)
project(agw_python LANGUAGES CXX)

set(AGW_BUILD "$ENV{AGW_BUILD}" CACHE PATH "A finished build of these sources, whose libraries the module is to link")
get_filename_component(root ${CMAKE_CURRENT_SOURCE_DIR}/../.. ABSOLUTE)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
find_package(nanobind CONFIG REQUIRED)

if(AGW_BUILD)
  find_package(agw REQUIRED COMPONENTS compiler PATHS ${AGW_BUILD} NO_DEFAULT_PATH)
  load_cache(${AGW_BUILD} READ_WITH_PREFIX "" Boost_INCLUDE_DIR)
  set(pictures ${AGW_BUILD}/lib/libagw_command.a)
else()
  set(AGW_LIBRARIES_ONLY ON)
  option(AGW_PRECOMPILE "Precompile the system's headers in GCC's release build" ON)
  add_subdirectory(${root} agw EXCLUDE_FROM_ALL)
  set(pictures agw_pictures)
  add_library(agw_pictures STATIC $<TARGET_OBJECTS:agw_runtime_command_picture>)
endif()

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(_core STABLE_ABI NB_DOMAIN agw NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 INSTALL_RPATH_USE_LINK_PATH ON)
target_include_directories(_core PRIVATE ${root})
target_include_directories(_core SYSTEM PRIVATE ${Boost_INCLUDE_DIR})
target_compile_options(_core PRIVATE -Wall -Wextra -Wno-missing-field-initializers $<$<BOOL:${AGW_WERROR}>:-Werror>
                                     $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
target_link_libraries(_core PRIVATE ${pictures} agw::compiler)
# Another module of the same process may hold another version of agw.
target_link_options(_core PRIVATE LINKER:--exclude-libs=ALL,--as-needed)

install(TARGETS _core LIBRARY DESTINATION agw)
install(DIRECTORY ${root}/samples/gb DESTINATION agw/samples)
