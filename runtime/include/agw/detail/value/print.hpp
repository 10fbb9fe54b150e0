// Values as text: as a grammar would spell them, and as `string(x)` gives them.
#pragma once

#include <string>
#include <string_view>

#include "agw/detail/value/types.hpp"
#include "agw/value.hpp"

namespace agw::detail {

// Each `write` function appends to `out`. An infinite float is `1e999` or `-1e999`, which read back as such.

/// `Add(Lit(1), Var("x"))`, `some(3)`, `53/4`, `{"a": 1}`, `{:}`.
void write_literal(std::string& out, const TypeTable& types, TypeId type, const Value& value);
/// The same up to its first 1,000 bytes, in a time that does not grow with the size of a string or
/// collection.
void write_literal_start(std::string& out, const TypeTable& types, TypeId type, const Value& value);
/// With its quotes, and the language's escapes.
void write_string_literal(std::string& out, std::string_view text);

/// `string(x)`: a string is itself, a number is its digits, and anything else is its literal.
Value string_of_value(const TypeTable& types, TypeId type, const Value& value);

/// A short literal for a message, where the type is not known. Whatever needs a type prints as `...`.
std::string describe_value(const Value& value);

}  // namespace agw::detail
