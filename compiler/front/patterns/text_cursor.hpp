// A position in UTF-8 text, for readers that are written by hand. A copy looks ahead.
#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "compiler/source/namespace.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::compiler {

inline constexpr std::string_view decimal_digits = "0123456789";
inline constexpr std::string_view hexadecimal_digits = "0123456789abcdefABCDEF";

/// The value of `digits`, or the largest number if there are none or it does not fit.
inline std::uint32_t number_value(std::string_view digits, int base = 10) {
  std::uint32_t value = UINT32_MAX;
  std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  return value;
}

class TextCursor {
 public:
  explicit TextCursor(std::string_view text) : text_(text) {}

  std::size_t offset() const { return offset_; }
  std::string_view rest() const { return text_.substr(offset_); }
  std::string_view since(std::size_t begin) const { return text_.substr(begin, offset_ - begin); }

  bool at_end() const { return offset_ == text_.size(); }
  bool at_line_end() const { return at_end() || text_[offset_] == '\n'; }
  bool at(std::string_view expected) const { return rest().starts_with(expected); }
  bool at_any(std::string_view bytes) const { return !at_end() && bytes.find(text_[offset_]) != bytes.npos; }

  /// The next character, or zero at the end of the text.
  char32_t peek() const { return at_end() ? 0 : decode_utf8(text_, offset_).code; }

  /// Moves past the next character and returns it. At the end of the text it returns zero and does not move.
  char32_t take() {
    if (at_end()) return 0;
    const Character character = decode_utf8(text_, offset_);
    offset_ += character.length;
    return character.code;
  }

  bool accept(std::string_view expected) {
    if (!at(expected)) return false;
    offset_ += expected.size();
    return true;
  }

  std::string_view take_any(std::string_view bytes, std::size_t most = std::string_view::npos) {
    const std::size_t begin = offset_;
    while (offset_ - begin < most && at_any(bytes)) ++offset_;
    return since(begin);
  }

  std::string_view take_while(auto test) {
    const std::size_t begin = offset_;
    while (!at_end() && test(peek())) take();
    return since(begin);
  }

  /// Takes the rest of the line, but not the line end.
  std::string_view take_line() {
    const std::string_view line = rest().substr(0, rest().find('\n'));
    offset_ += line.size();
    return line;
  }

  /// Moves to just after the next `closing`. If there is none, it returns false and does not move.
  bool skip_past(std::string_view closing) {
    const std::size_t found = text_.find(closing, offset_);
    if (found != text_.npos) offset_ = found + closing.size();
    return found != text_.npos;
  }

 private:
  std::string_view text_;
  std::size_t offset_ = 0;
};

}  // namespace agw::compiler
