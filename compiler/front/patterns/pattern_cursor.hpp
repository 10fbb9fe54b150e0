// A position in the source of a pattern, and the error that stops the reading of one.
#pragma once

#include <cstddef>
#include <string>
#include <utility>

#include "compiler/front/patterns/text_cursor.hpp"

namespace agw::compiler {

/// Thrown within the pattern parser only. The offsets count from after the opening slash.
struct PatternError {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string code;
  std::string message;
  std::string remedy;
};

class PatternCursor : public TextCursor {
 public:
  using TextCursor::TextCursor;

  /// Blames the text from `begin` to the cursor.
  [[noreturn]] void fail(std::size_t begin, std::string code, std::string message, std::string remedy) const {
    throw PatternError{begin, offset(), std::move(code), std::move(message), std::move(remedy)};
  }
};

}  // namespace agw::compiler
