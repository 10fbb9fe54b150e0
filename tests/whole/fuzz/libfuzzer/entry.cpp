// What libFuzzer calls. It is compiled once for each target, which AGW_FUZZ_TARGET names.
#include <cstddef>
#include <cstdint>

#include "tests/whole/fuzz/targets.hpp"

/// An exception ends the program with its message, and libFuzzer saves the input.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  agw::fuzz::AGW_FUZZ_TARGET({reinterpret_cast<const char*>(data), size});
  return 0;
}
