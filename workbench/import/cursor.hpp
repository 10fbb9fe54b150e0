// A position in a foreign grammar's file, and the kinds of character that its readers share.
#pragma once

#include <string>
#include <string_view>

#include "compiler/front/patterns/text_cursor.hpp"
#include "compiler/source/diagnostics.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench::foreign {

inline constexpr std::string_view blanks = " \t\f\v";

constexpr bool is_digit(char32_t code) {
  return code >= '0' && code <= '9';
}

constexpr bool is_ascii_letter(char32_t code) {
  return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z');
}

/// White space that does not end the line.
bool is_inline_space(char32_t code);

/// Without the `blanks` at its ends.
std::string_view trimmed(std::string_view text);

class Cursor : public TextCursor {
 public:
  Cursor(FileId file, std::string_view text) : TextCursor(text), file_(file) {}

  Span span_since(std::size_t begin) const;
  /// The span of the next character, and its name for a message.
  Span next_span() const;
  std::string describe_next() const;

 private:
  FileId file_;
};

/// Moves past a string of embedded code. A quote that its line does not close is an ordinary character, as in
/// `#error don't` or a lifetime of Rust.
void skip_quoted(Cursor& cursor);

}  // namespace agw::workbench::foreign
