// A position in a foreign grammar's text, and the comments that are gathered on the way.
#pragma once

#include <string>
#include <string_view>

#include "compiler/diagnostics/diagnostics.hpp"

namespace agw::compiler::foreign {

inline constexpr std::string_view blanks = " \t\f\v";
inline constexpr std::string_view decimal_digits = "0123456789";
inline constexpr std::string_view hexadecimal_digits = "0123456789abcdefABCDEF";

constexpr bool is_digit(char32_t code) {
  return code >= '0' && code <= '9';
}

constexpr bool is_ascii_letter(char32_t code) {
  return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z');
}

class Cursor {
 public:
  Cursor(FileId file, std::string_view text) : file_(file), text_(text) {}

  std::size_t offset() const { return offset_; }
  bool at_end() const { return offset_ == text_.size(); }
  bool at_line_end() const { return at_end() || text_[offset_] == '\n'; }
  bool at(std::string_view expected) const { return rest().starts_with(expected); }
  std::string_view rest() const { return text_.substr(offset_); }

  /// Zero at the end.
  char32_t peek() const;
  char32_t take();
  bool accept(std::string_view expected);
  std::string_view take_any(std::string_view characters, std::size_t most = std::string_view::npos);
  /// Up to the line end, which stays.
  std::string_view take_line();
  /// False, and stays where it is, if `closing` never comes.
  bool skip_past(std::string_view closing);

  std::string_view take_while(auto test) {
    const std::size_t begin = offset_;
    while (!at_end() && test(peek())) take();
    return since(begin);
  }

  std::string_view since(std::size_t begin) const { return text_.substr(begin, offset_ - begin); }
  Span span_since(std::size_t begin) const;
  /// The span of the next character, and its name for a message.
  Span next_span() const;
  std::string describe_next() const;

 private:
  FileId file_;
  std::string_view text_;
  std::size_t offset_ = 0;
};

/// The value of `digits`, or the largest number if it does not fit.
std::uint32_t number_value(std::string_view digits, int base = 10);

/// Lines of comment, kept until something follows that they can stand above.
class CommentLines {
 public:
  /// The text after a line's comment marker.
  void add(std::string_view line);
  /// A blank line, which counts only between two lines of text.
  void add_gap() { has_gap_ = !text_.empty(); }
  std::string take();

 private:
  std::string text_;
  bool has_gap_ = false;
};

std::string_view trimmed(std::string_view text);

/// Joins with `separator`, which is left out where either part is empty.
void extend(std::string& text, std::string_view separator, std::string_view more);

}  // namespace agw::compiler::foreign
