#include "workbench/import/antlr/words.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "workbench/import/antlr/characters.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

/// Settings for a formatter of `.g4` files say nothing about the converted one.
void add_comment_line(CommentLines& lines, std::string_view line) {
  if (!trimmed(line).starts_with("$antlr-format")) lines.add(line);
}

}  // namespace

bool is_token_name(const std::string& name) {
  const std::string initial = encode_utf8(decode_utf8(name, 0).code);
  return to_lower(initial) != initial;
}

Words::Words(const Conversion& conversion, FileId file, std::string_view text)
    : conversion_(conversion), cursor_(file, text) {
  skip_space();
}

bool Words::at_keyword(std::string_view keyword) const {
  return at(keyword) && Cursor(cursor_).take_while(is_word_character) == keyword;
}

bool Words::at_section(std::string_view keyword) const {
  Cursor ahead = cursor_;
  if (!ahead.accept(keyword)) return false;
  ahead.take_while(is_white_space);
  return ahead.at("{");
}

bool Words::accept(std::string_view symbol) {
  if (!cursor_.accept(symbol)) return false;
  end_word();
  return true;
}

void Words::expect(std::string_view symbol, std::string remedy) {
  if (!accept(symbol)) expected(fmt::format("`{}`", symbol), std::move(remedy));
}

void Words::expected(std::string_view what, std::string remedy) const {
  conversion_.fail(next_span(), fmt::format("expected {}, but found {}", what, cursor_.describe_next()),
                   std::move(remedy));
}

Name Words::name(std::string_view what) {
  if (!at_name()) expected(what, "a name starts with a letter");
  return value(what);
}

Name Words::value(std::string_view what) {
  const std::size_t begin = cursor_.offset();
  Name word{std::string(cursor_.take_while(is_word_character)), cursor_.span_since(begin)};
  if (word.text.empty()) expected(what, "write a name or a number");
  end_word();
  return word;
}

Element Words::literal() {
  Element element = read_literal(cursor_, conversion_);
  end_word();
  return element;
}

Element Words::set() {
  Element element = read_set(cursor_, conversion_);
  end_word();
  return element;
}

Span Words::skip_code() {
  const Span span = next_span();
  const char32_t opening = cursor_.take();
  const char closing = opening == '{' ? '}' : ']';
  for (std::size_t depth = 1; depth > 0;) {
    if (at_end())
      conversion_.fail(span, "this code is never closed", fmt::format("close it with `{}`", closing));
    if (cursor_.at_any("\"'")) {
      skip_quoted(cursor_);
    } else if (cursor_.at("//")) {
      cursor_.take_line();
    } else if (cursor_.accept("/*")) {
      if (!cursor_.skip_past("*/"))
        conversion_.fail(span, "a comment in this code is never closed", "close it with `*/`");
    } else {
      const char32_t code = cursor_.take();
      if (code == '\\') cursor_.take();
      if (code == opening) ++depth;
      if (code == char32_t(closing)) --depth;
    }
  }
  end_word();
  return span;
}

void Words::end_word() {
  extend(beside_, " ", above_.take());
  skip_space();
}

void Words::skip_space() {
  CommentLines same_line;
  CommentLines* lines = cursor_.offset() == 0 ? &above_ : &same_line;
  for (;;) {
    const auto line_ends = std::ranges::count(cursor_.take_while(is_white_space), '\n');
    if (line_ends > 0) lines = &above_;
    if (line_ends > 1) above_.add_gap();
    if (cursor_.accept("//")) {
      cursor_.take_any("/");
      add_comment_line(*lines, cursor_.take_line());
    } else if (cursor_.at("/*")) {
      read_block_comment(*lines);
    } else {
      break;
    }
  }
  extend(beside_, " ", same_line.take());
}

/// The stars that frame a comment are left out.
void Words::read_block_comment(CommentLines& lines) {
  const Span opening = next_span();
  cursor_.accept("/*");
  const std::size_t begin = cursor_.offset();
  if (!cursor_.skip_past("*/"))
    conversion_.fail(opening, "this comment is never closed", "close it with `*/`");
  std::string_view text = cursor_.since(begin);
  text.remove_suffix(2);
  for (TextCursor rest(text.substr(0, text.find_last_not_of('*') + 1)); !rest.at_end(); rest.take()) {
    rest.take_any(blanks);
    rest.take_any("*");
    add_comment_line(lines, rest.take_line());
  }
}

}  // namespace agw::workbench::foreign::antlr
