#include "workbench/import/bison_code.hpp"

#include <fmt/core.h>

#include "runtime/base/text/unicode.hpp"

namespace agw::workbench::foreign::bison {
namespace {

void skip_text_block(Cursor& cursor) {
  while (!cursor.at_end() && !cursor.accept("\"\"\"")) {
    if (cursor.take() == '\\') cursor.take();
  }
}

void skip_nesting_comment(Cursor& cursor) {
  for (std::size_t depth = 1; depth > 0 && !cursor.at_end();) {
    if (cursor.accept("/+")) {
      ++depth;
    } else if (cursor.accept("+/")) {
      --depth;
    } else {
      cursor.take();
    }
  }
}

/// A number with its digit separators, or a name with the raw string that it may open.
void skip_word(Cursor& cursor, bool is_d) {
  const std::string_view word = cursor.take_while(is_word_character);
  if (is_digit(word.front())) {
    for (Cursor ahead = cursor; ahead.accept("'") && !ahead.take_while(is_word_character).empty();)
      cursor = ahead;
    return;
  }
  if (is_d && word == "r" && cursor.accept("\"")) cursor.skip_past("\"");

  const bool opens_raw = word == "R" || word == "LR" || word == "uR" || word == "UR" || word == "u8R";
  Cursor ahead = cursor;
  if (!opens_raw || !ahead.accept("\"")) return;
  const std::string_view delimiter =
      ahead.take_while([](char32_t code) { return code != '(' && code != '"' && !is_white_space(code); });
  if (ahead.accept("(") && ahead.skip_past(fmt::format("){}\"", delimiter))) cursor = ahead;
}

/// Moves past a comment, a literal or a word, or else one character. An escaped quote opens nothing, so a
/// line is searched in vain for a closing one only once.
void skip_piece(Cursor& cursor, bool is_d) {
  if (cursor.accept("//")) {
    while (cursor.take_line().ends_with('\\') && !is_d) cursor.take();
  } else if (cursor.accept("/*")) {
    while (!cursor.at_end() && !cursor.accept("*/")) cursor.take();
  } else if (is_d && cursor.accept("/+")) {
    skip_nesting_comment(cursor);
  } else if (cursor.accept("\"\"\"\n")) {
    skip_text_block(cursor);
  } else if (cursor.accept("`")) {
    cursor.skip_past("`");
  } else if (cursor.at("\"") || cursor.at("'")) {
    skip_quoted(cursor);
  } else if (is_word_character(cursor.peek())) {
    skip_word(cursor, is_d);
  } else if (!cursor.accept("\\'") && !cursor.accept("\\\"") && !cursor.accept("\\\\")) {
    cursor.take();
  }
}

}  // namespace

bool is_written_in_d(std::string_view grammar) {
  for (TextCursor cursor(grammar); cursor.skip_past("%");) {
    if (!cursor.accept("language") && !cursor.accept("skeleton")) continue;
    cursor.take_any(" \t=\"");
    const std::string choice = to_lower(cursor.take_while([](char32_t code) { return code > '"'; }));
    if (choice == "d" || choice.ends_with(".d")) return true;
  }
  return false;
}

bool skip_code(Cursor& cursor, CodeEnd end, bool is_d) {
  for (std::size_t depth = 1; !cursor.at_end();) {
    if (end == CodeEnd::prologue) {
      if (cursor.accept("%}")) return true;
      skip_piece(cursor, is_d);
    } else if (cursor.accept("{") || cursor.accept("<%")) {
      ++depth;
    } else if (cursor.accept("}") || cursor.accept("%>")) {
      if (--depth == 0) return true;
    } else if (!cursor.accept("<<")) {
      skip_piece(cursor, is_d);
    }
  }
  return false;
}

}  // namespace agw::workbench::foreign::bison
