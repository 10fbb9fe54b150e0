# Builds everything under a sanitizer, the programs of `agw build` too. `./dev sanitize` sets this.
set(AGW_SANITIZER "" CACHE STRING "address (with undefined behaviour), thread, or nothing")

if(AGW_SANITIZER STREQUAL address)
  string(APPEND CMAKE_CXX_FLAGS " -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS")
elseif(AGW_SANITIZER STREQUAL thread)
  string(APPEND CMAKE_CXX_FLAGS " -fsanitize=thread")
elseif(AGW_SANITIZER)
  message(FATAL_ERROR "AGW_SANITIZER is `address` or `thread`, not `${AGW_SANITIZER}`")
endif()
