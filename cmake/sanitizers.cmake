# Builds everything under one of clang's sanitizers, the programs of `agw build` too. `./dev sanitize` sets this.
set(AGW_SANITIZER "" CACHE STRING "address (with undefined behaviour), thread, or nothing")

if(AGW_SANITIZER STREQUAL address)
  string(APPEND CMAKE_CXX_FLAGS " -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS"
                                " -fsanitize-ignorelist=${CMAKE_CURRENT_LIST_DIR}/sanitizer_ignores.txt")
elseif(AGW_SANITIZER STREQUAL thread)
  string(APPEND CMAKE_CXX_FLAGS " -fsanitize=thread")
elseif(AGW_SANITIZER)
  message(FATAL_ERROR "AGW_SANITIZER is `address` or `thread`, not `${AGW_SANITIZER}`")
endif()

# Makes the precompiled header `agw_headers_KIND`. Clang uses one only at the optimisation that it was made with.
function(agw_precompile kind optimisation)
  set(target agw_headers_${kind})
  file(CONFIGURE OUTPUT ${target}.cpp CONTENT "")
  add_library(${target} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(${target} PRIVATE fmt::fmt)
  target_compile_options(${target} PRIVATE ${optimisation})
  target_precompile_headers(${target} PRIVATE <algorithm> <chrono> <deque> <filesystem> <functional> <map> <memory>
                            <optional> <set> <span> <string> <unordered_map> <variant> <vector> <fmt/format.h> ${ARGN})
endfunction()

# Shortens a sanitizer's build and run together. Instrumented code is slow to optimise and slow to run without, so only
# the folders in which the tests spend their time are optimised.
function(agw_hasten_sanitizer)
  set(hot "^agw_(runtime_(base|value|forest|engine_(chart|derive|late|scan|stack))|compiler_(interpret|back_scanner))$")
  agw_precompile(plain -O0)
  agw_precompile(hot -O1)
  agw_precompile(tests -O0 ${PROJECT_SOURCE_DIR}/tests/support/catch.hpp)
  get_target_property(catch_version agw_tests_support COMPILE_DEFINITIONS)
  list(FILTER catch_version INCLUDE REGEX CATCH)
  target_compile_definitions(agw_headers_tests PRIVATE ${catch_version})

  get_property(components GLOBAL PROPERTY AGW_COMPONENTS)
  foreach(component IN LISTS components)
    set(kind plain)
    if(component MATCHES ${hot} AND AGW_SANITIZER STREQUAL address)
      set(kind hot)
      target_compile_options(${component} PRIVATE -O1)
    elseif(component MATCHES ^agw_tests_ AND NOT component STREQUAL agw_tests_support)
      set(kind tests)
    endif()
    set_target_properties(${component} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_precompile_headers(${component} REUSE_FROM agw_headers_${kind})
  endforeach()
  target_compile_options(agw_oracle PRIVATE -fno-sanitize=all)
endfunction()
