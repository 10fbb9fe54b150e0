// The values of number and string tokens.
#pragma once

#include <string>
#include <string_view>

#include "compiler/source/diagnostics.hpp"

namespace agw::compiler::syntax {

/// The value of a decimal or hexadecimal integer, in decimal with no leading zero.
std::string decimal_digits(std::string_view text);

/// Reports a number that a double cannot hold.
double float_value(std::string_view text, Span span, Diagnostics& diagnostics);

/// `quoted` is a string token with both its quotes, and starts where `span` does. Reports each bad escape.
std::string unescape(std::string_view quoted, Span span, Diagnostics& diagnostics);

}  // namespace agw::compiler::syntax
