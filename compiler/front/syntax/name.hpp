// The leaves of the syntax tree: names and strings, without their quotes and escapes.
#pragma once

#include <string>

#include "compiler/source/diagnostics.hpp"

namespace agw::compiler::syntax {

/// The span includes any backticks; the text does not.
struct Name {
  Span span;
  std::string text;
};

/// The span includes the quotes; the text is the string's value.
struct String {
  Span span;
  std::string text;
};

}  // namespace agw::compiler::syntax
