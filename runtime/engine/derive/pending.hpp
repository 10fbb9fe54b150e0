// What a cell holds while it has no value yet.
#pragma once

#include "agw/value.hpp"

namespace agw::detail {

/// Like `unknown_value()`, it has the mark of a short string, with a bit that no length sets.
inline Value pending_value() {
  return Value::from_word(0b1000'1011);
}

inline bool is_pending(const Value& value) {
  return value.word() == pending_value().word();
}

/// False for a pending or an unknown value, and for any other marker of their kind.
inline bool is_proper(const Value& value) {
  return !value.is_short_string() || (value.word() & 0b1100'0000) == 0;
}

}  // namespace agw::detail
