# Precompiled headers, which save reading the standard library, fmt and Catch2 again for each folder.

# A precompiled header serves only code that is compiled as it was, so both get these settings.
function(agw_match_precompiled target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
endfunction()

# Makes the precompiled header `kind`, of the common headers and any further ones, for code of the given optimisation.
function(agw_precompile kind optimisation)
  set(target agw_headers_${kind})
  file(CONFIGURE OUTPUT ${target}.cpp CONTENT "")
  agw_objects(${target} ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
  agw_match_precompiled(${target})
  target_compile_options(${target} PRIVATE ${optimisation})
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <chrono> <cmath> <deque> <filesystem> <functional>
                            <map> <memory> <optional> <set> <span> <string> <unordered_map> <unordered_set> <variant>
                            <vector> <fmt/core.h> ${ARGN})
endfunction()

function(agw_precompile_for_tests)
  agw_precompile(tests -O0 <fmt/format.h> ${PROJECT_SOURCE_DIR}/tests/support/catch.hpp)
  get_target_property(catch_version agw_tests_support COMPILE_DEFINITIONS)
  list(FILTER catch_version INCLUDE REGEX CATCH)
  target_compile_definitions(agw_headers_tests PRIVATE ${catch_version})
  target_include_directories(agw_headers_tests SYSTEM PRIVATE $<TARGET_PROPERTY:agw_tests_support,INCLUDE_DIRECTORIES>)
endfunction()

function(agw_use_precompiled target kind)
  agw_match_precompiled(${target})
  target_precompile_headers(${target} REUSE_FROM agw_headers_${kind})
endfunction()

# Shortens GCC's release build. The folders that parse and evaluate are optimised otherwise than the cold ones, and
# are too few to repay a header of their own.
function(agw_hasten_release)
  agw_precompile(cold ${AGW_COLD_OPTIMISATION})
  if(AGW_TESTS)
    agw_precompile_for_tests()
  endif()

  get_property(components GLOBAL PROPERTY AGW_COMPONENTS)
  foreach(component IN LISTS components)
    get_target_property(cold ${component} AGW_COLD)
    if(cold)
      agw_use_precompiled(${component} cold)
    elseif(component MATCHES ^agw_tests_ AND NOT component STREQUAL agw_tests_support)
      agw_use_precompiled(${component} tests)
    endif()
    # Up to 512 MB, GCC then spends no time on collecting its own garbage. The code is the same.
    target_compile_options(${component} PRIVATE --param=ggc-min-heapsize=524288)
  endforeach()
endfunction()
