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

# Shortens a sanitizer's build and run together. Instrumented code is slow to optimise and slow to run without, so only
# the folders in which the tests spend their time are optimised.
function(agw_hasten_sanitizer)
  set(hot "^agw_(runtime_(base|value|forest|engine_(chart|derive|late|scan|stack))|compiler_(interpret|back_scanner))$")
  agw_precompile(plain -O0 <fmt/format.h>)
  agw_precompile(hot -O1 <fmt/format.h>)
  agw_precompile_for_tests()

  get_property(components GLOBAL PROPERTY AGW_COMPONENTS)
  foreach(component IN LISTS components)
    set(kind plain)
    if(component MATCHES ${hot} AND AGW_SANITIZER STREQUAL address)
      set(kind hot)
      target_compile_options(${component} PRIVATE -O1)
    elseif(component MATCHES ^agw_tests_ AND NOT component STREQUAL agw_tests_support)
      set(kind tests)
    endif()
    agw_use_precompiled(${component} ${kind})
  endforeach()
  target_compile_options(agw_oracle PRIVATE -fno-sanitize=all)
endfunction()
