// How the ints of a grammar become positions in a string or a list.
#pragma once

#include <algorithm>
#include <string>

#include "agw/detail/value/print.hpp"
#include "agw/limits.hpp"
#include "agw/value.hpp"

namespace agw::detail::heap {

[[noreturn, gnu::noinline]] inline void fail_index(const Value& index, std::size_t length,
                                                   const char* sequence) {
  throw Failure{"index " + describe_value(index) + " is out of range for a " + sequence + " of length " +
                std::to_string(length)};
}

/// `sequence` is what the message calls it: "list" or "string".
inline std::size_t checked_index(const Value& index, std::size_t length, const char* sequence) {
  if (!index.is_small_integer() || static_cast<std::uint64_t>(index.small_integer()) >= length)
    fail_index(index, length, sequence);
  return static_cast<std::size_t>(index.small_integer());
}

inline std::size_t clamped_index(const Value& index, std::size_t lowest, std::size_t highest) {
  if (!index.is_small_integer()) return compare(index, Value()) < 0 ? lowest : highest;
  if (index.small_integer() < 0) return lowest;
  return static_cast<std::size_t>(
      std::clamp<std::uint64_t>(static_cast<std::uint64_t>(index.small_integer()), lowest, highest));
}

}  // namespace agw::detail::heap
