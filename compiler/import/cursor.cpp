#include "compiler/import/cursor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "runtime/text/utf8.hpp"

namespace agw::compiler::foreign {

char32_t Cursor::peek() const {
  return at_end() ? 0 : decode_utf8(text_, offset_).code;
}

char32_t Cursor::take() {
  if (at_end()) return 0;
  const Character character = decode_utf8(text_, offset_);
  offset_ += character.length;
  return character.code;
}

bool Cursor::accept(std::string_view expected) {
  if (!at(expected)) return false;
  offset_ += expected.size();
  return true;
}

std::string_view Cursor::take_any(std::string_view characters, std::size_t most) {
  const std::string_view candidates = rest().substr(0, most);
  const std::string_view taken = candidates.substr(0, candidates.find_first_not_of(characters));
  offset_ += taken.size();
  return taken;
}

std::string_view Cursor::take_line() {
  const std::string_view line = rest().substr(0, rest().find('\n'));
  offset_ += line.size();
  return line;
}

bool Cursor::skip_past(std::string_view closing) {
  const std::size_t found = text_.find(closing, offset_);
  if (found != text_.npos) offset_ = found + closing.size();
  return found != text_.npos;
}

Span Cursor::span_since(std::size_t begin) const {
  return {file_, static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(offset_)};
}

Span Cursor::next_span() const {
  Cursor ahead = *this;
  if (!at_line_end()) ahead.take();
  return ahead.span_since(offset_);
}

std::string Cursor::describe_next() const {
  if (at_line_end()) return at_end() ? "the end of the file" : "the end of the line";
  return fmt::format("`{}`", encode_utf8(peek()));
}

std::uint32_t number_value(std::string_view digits, int base) {
  std::uint32_t value = UINT32_MAX;
  std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  return value;
}

void CommentLines::add(std::string_view line) {
  if (trimmed(line).empty()) return add_gap();
  if (line.starts_with(' ')) line.remove_prefix(1);
  extend(text_, std::exchange(has_gap_, false) ? "\n\n" : "\n",
         line.substr(0, line.find_last_not_of(blanks) + 1));
}

std::string CommentLines::take() {
  has_gap_ = false;
  return std::exchange(text_, {});
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

void extend(std::string& text, std::string_view separator, std::string_view more) {
  if (!text.empty() && !more.empty()) text += separator;
  text += more;
}

}  // namespace agw::compiler::foreign
