// Strings as ropes of bytes. A leaf is a short string, a few bytes of its own, or a slice of a TextBuffer.
#pragma once

#include <atomic>
#include <string_view>

#include "runtime/value/collection/rope.hpp"

namespace agw::detail::heap {

/// The data of a branch.
struct TextData {
  static constexpr std::uint32_t uncounted = UINT32_MAX;

  Extent extent;
  mutable std::atomic<std::uint32_t> characters = uncounted;
};

struct SliceData {
  TextData text;
  const char* first_byte;
};

struct TextLeaves {
  static constexpr Kind branch = Kind::text_branch;
  static constexpr std::size_t capacity = 64;

  static Value empty() { return Value::string({}); }
  static Value merge(const Value& left, const Value& right);
  static Value slice(const Value& leaf, std::size_t from, std::size_t to);
};

using TextRope = Rope<TextLeaves>;

inline std::string_view leaf_bytes(const Object* leaf) {
  if (leaf->kind != Kind::text_slice) return {static_cast<const char*>(leaf->data()), leaf->short_size};
  return {static_cast<const SliceData*>(leaf->data())->first_byte, leaf->extent().size};
}

inline std::string_view leaf_bytes(const Value& leaf) {
  return leaf.is_object() ? leaf_bytes(leaf.object()) : leaf.short_string();
}

/// Whether a value of any type is a string that holds its own bytes.
inline bool is_small_text(const Value& value) {
  return value.is_short_string() || value.is_object(Kind::ascii_leaf) || value.is_object(Kind::text_leaf);
}

std::size_t characters_of(const Value& string);

/// The offset in bytes of the character with that index, or of the end.
std::size_t character_offset(const Value& string, std::size_t index);

/// Compares byte by byte, which for UTF-8 gives the order of the code points.
int compare_texts(const Value& left, const Value& right);

}  // namespace agw::detail::heap
