// Reads and makes the strings that hold their own bytes, a word at a time: short strings, and leaves of 8 to
// 64 bytes. Their lengths vary at random, so a loop over the bytes would be mispredicted each time.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

#include "runtime/value/collection/text.hpp"

namespace agw::detail::heap {

inline constexpr std::uint64_t each_byte = 0x0101'0101'0101'0101;
inline constexpr std::uint64_t high_bits = 0x80 * each_byte;

inline std::uint64_t load_word(const char* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

/// Calls `visit` with the offsets of words that cover 8 bytes or more. They may overlap or repeat.
[[gnu::always_inline]] inline void for_each_word(std::size_t size, auto visit) {
  const std::size_t last = size - 8;
  visit(0);
  visit(std::min<std::size_t>(8, last));
  visit(std::min<std::size_t>(16, last));
  for (std::size_t offset = 24; offset < last; offset += 8) visit(offset);
  visit(last);
}

inline std::uint64_t bytes_of_short(const Value& string) {
  return string.word() >> 8;
}

/// Whether a string is small and has a character in each byte.
inline bool is_small_ascii(const Value& string) {
  return string.is_object() ? string.object()->kind == Kind::ascii_leaf
                            : (bytes_of_short(string) & high_bits) == 0;
}

/// The first 7 bytes of a small string, with zeros for those that it lacks. Two strings whose numbers differ
/// are in the order of those numbers.
inline std::uint64_t leading_bytes(const Value& string) {
  const std::uint64_t bytes = string.is_object()
                                  ? load_word(static_cast<const char*>(string.object()->data()))
                                  : bytes_of_short(string);
  return __builtin_bswap64(bytes) >> 8;
}

/// The string of the lowest `size` bytes, which are 7 at most.
inline Value short_text_of(std::uint64_t bytes, std::size_t size) {
  return Value::from_short_string(bytes & ((std::uint64_t{1} << 8 * size) - 1), size);
}

/// The string of 7 bytes at most, from `from` on. It may read any other bytes of `text`.
inline Value short_text(std::string_view text, std::size_t from, std::size_t size) {
  if (text.size() >= 8) [[likely]] {
    const std::size_t start = std::min(from, text.size() - 8);
    // A whole word is skipped only for the empty string at the very end.
    return short_text_of(load_word(text.data() + start) >> 8 * ((from - start) % 8), size);
  }
  std::uint64_t bytes = 0;
  for (std::size_t index = from + size; index-- > from;)
    bytes = bytes << 8 | static_cast<unsigned char>(text[index]);
  return Value::from_short_string(bytes, size);
}

/// A copy of 8 to 64 bytes.
inline Value leaf_text(std::string_view text) {
  if (text.size() > TextLeaves::capacity) __builtin_unreachable();
  Object* const leaf = allocate(Kind::ascii_leaf, 0, static_cast<std::uint32_t>(text.size()));
  char* const copy = static_cast<char*>(leaf->data());
  std::uint64_t bits = 0;
  for_each_word(text.size(), [&](std::size_t offset) {
    const std::uint64_t word = load_word(text.data() + offset);
    std::memcpy(copy + offset, &word, sizeof word);
    bits |= word;
  });
  if ((bits & high_bits) != 0) leaf->kind = Kind::text_leaf;
  return Value::adopt(leaf);
}

/// The lowest bit that is set lies in the first byte of `word` that is `byte`. 0 if there is none.
inline std::uint64_t matches_of(std::uint64_t word, char byte) {
  const std::uint64_t differences = word ^ static_cast<unsigned char>(byte) * each_byte;
  return (differences - each_byte) & ~differences & high_bits;
}

/// The offset of its first occurrence in a small string.
[[gnu::always_inline]] inline std::optional<std::size_t> find_byte(const Value& string, char byte) {
  const std::string_view text = leaf_bytes(string);
  if (!string.is_object()) {
    const auto offset =
        static_cast<std::size_t>(std::countr_zero(matches_of(bytes_of_short(string), byte)) / 8);
    return offset < text.size() ? std::optional(offset) : std::nullopt;
  }
  std::uint64_t matches = 0;
  for_each_word(text.size(),
                [&](std::size_t offset) { matches |= matches_of(load_word(text.data() + offset), byte); });
  return matches != 0 ? std::optional(text.find(byte)) : std::nullopt;
}

}  // namespace agw::detail::heap
