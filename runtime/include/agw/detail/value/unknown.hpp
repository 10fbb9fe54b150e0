// The value of an attribute that could not be computed in a mended input.
#pragma once

#include "agw/value.hpp"

namespace agw::detail {

/// It has every type, and is never a part of another value. Equality, order, hashing and printing accept it;
/// no other operation does, so the LenientEvaluator keeps it from every expression.
inline Value unknown_value() {
  // The mark of a short string, with two bits that no length sets.
  return Value::from_word(0b1100'0011);
}

inline bool is_unknown(const Value& value) {
  return value.word() == unknown_value().word();
}

}  // namespace agw::detail
