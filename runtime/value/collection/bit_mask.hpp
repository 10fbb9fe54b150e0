// A set of constructors with no fields, or of bools, as a mask in the value's own word.
//
// Every set whose elements are all such, with tags that fit, has this form and no other. The empty set is the
// mask 0.
#pragma once

#include <cstdint>

#include "agw/value.hpp"

namespace agw::detail::heap {

inline constexpr std::uint32_t mask_width = 61;

inline bool fits_mask(const Value& element) {
  return element.is_bare_record() && element.tag() < mask_width;
}

/// The mask of a set that is stored in its word, and not as an object on the heap.
inline std::uint64_t mask_of(const Value& set) {
  return set.word() >> 3;
}

inline Value set_of_mask(std::uint64_t mask) {
  return Value::from_word(mask << 3 | Value::empty_set().word());
}

inline bool is_mask(const Value& value) {
  return (value.word() & 7) == Value::empty_set().word();
}

/// The set as a search tree, to combine it with a set that is a tree. The result must not be kept as a value,
/// since a set that fits in a mask must always be one.
Value as_tree(Value set);

}  // namespace agw::detail::heap
