#include "workbench/import/cursor.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/base/text/unicode.hpp"

namespace agw::workbench::foreign {

bool is_inline_space(char32_t code) {
  return code != '\n' && is_white_space(code);
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

Span Cursor::span_since(std::size_t begin) const {
  return {file_, static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(offset())};
}

Span Cursor::next_span() const {
  Cursor ahead = *this;
  if (!at_line_end()) ahead.take();
  return ahead.span_since(offset());
}

std::string Cursor::describe_next() const {
  if (at_line_end()) return at_end() ? "the end of the file" : "the end of the line";
  return fmt::format("`{}`", encode_utf8(peek()));
}

void skip_quoted(Cursor& cursor) {
  const char32_t quote = cursor.take();
  for (Cursor ahead = cursor; !ahead.at_line_end();) {
    const char32_t code = ahead.take();
    if (code == '\\') ahead.take();
    if (code != quote) continue;
    cursor = ahead;
    return;
  }
}

}  // namespace agw::workbench::foreign
