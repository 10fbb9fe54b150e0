// Operations on strings. Lengths and indices count Unicode characters, and a character is a string of one.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "agw/limits.hpp"
#include "agw/value.hpp"

namespace agw::detail {

Value string_concat(const Value& left, const Value& right);
Value string_length(const Value& string);
Value string_at(const Value& string, const Value& index);
/// Stops before `to`. Bounds are clamped to the string, so a slice never fails.
Value string_slice(const Value& string, const Value& from, const Value& to);

/// `part in string`.
bool string_contains(const Value& string, const Value& part);
bool string_starts_with(const Value& string, const Value& prefix);
bool string_ends_with(const Value& string, const Value& suffix);
/// The index of the first occurrence, as an `int?`.
Value string_find(const Value& string, const Value& part);

/// Unicode's simple case mappings.
Value string_lower(const Value& string);
Value string_upper(const Value& string);

/// Fails unless the string is one character.
Value string_code_point(const Value& character);
/// Fails for a surrogate, and outside Unicode.
Value string_of_code_point(const Value& code_point);
Value string_characters(const Value& string);
Value string_of_bool(const Value& truth);

/// `fail(message)`. It has a result only so that it can stand wherever a value does.
inline Value fail_with(const Value& message) {
  throw Failure{to_std_string(message)};
}

std::size_t string_bytes(const Value& string);
/// Appends the bytes of a string.
void write_string(std::string& out, const Value& string);

/// The bytes of a string in one piece. They are copied only if the string is in several.
class FlatString {
 public:
  explicit FlatString(Value string);
  FlatString(const FlatString&) = delete;
  FlatString& operator=(const FlatString&) = delete;

  std::string_view view() const { return view_; }

 private:
  Value string_;
  std::string copy_;
  std::string_view view_;
};

}  // namespace agw::detail
