#include "workbench/import/bison_lexer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"
#include "workbench/import/bison_code.hpp"
#include "workbench/import/comments.hpp"

namespace agw::workbench::foreign::bison {
namespace {

bool continues_name(char32_t code) {
  return is_word_character(code) || code == '.' || code == '-';
}

/// Drops the stars and the indentation that only frame the text.
void add_block_comment(std::string_view body, CommentLines& lines) {
  constexpr std::size_t opening_width = 3;
  TextCursor cursor(body.substr(0, body.find_last_not_of('*') + 1));
  cursor.take_any("*");
  lines.add(cursor.take_line());
  while (cursor.accept("\n")) {
    cursor.take_any(blanks, opening_width);
    cursor.take_any("*", 2);
    lines.add(cursor.take_line());
  }
}

class Lexer {
 public:
  explicit Lexer(const Conversion& conversion)
      : conversion_(conversion),
        cursor_(conversion.file, conversion.text),
        is_d_(is_written_in_d(conversion.text)) {}

  std::vector<Lexeme> read() {
    do {
      skip_space();
      const std::size_t begin = cursor_.offset();
      Lexeme lexeme;
      lexeme.kind = read_lexeme(lexeme.text);
      lexeme.span = cursor_.span_since(begin);
      lexeme.comment_above = comments_.take();
      lexemes_.push_back(std::move(lexeme));
    } while (lexemes_.back().kind != Lexeme::Kind::end);
    return std::move(lexemes_);
  }

 private:
  using Kind = Lexeme::Kind;

  void skip_space() {
    for (bool same_line = !lexemes_.empty();;) {
      const std::string_view space = cursor_.take_while(is_white_space);
      const auto line_ends = std::count(space.begin(), space.end(), '\n');
      same_line &= line_ends == 0;
      if (line_ends > 1) comments_.add_gap();

      CommentLines after;
      if (cursor_.at("#line ")) {
        cursor_.take_line();
      } else if (!read_comment(same_line ? after : comments_)) {
        return;
      }
      if (same_line) extend(lexemes_.back().comment_after, " ", after.take());
    }
  }

  bool read_comment(CommentLines& lines) {
    const std::size_t begin = cursor_.offset();
    if (cursor_.accept("//")) {
      lines.add(cursor_.take_line());
    } else if (cursor_.accept("/*")) {
      const Span opening = cursor_.span_since(begin);
      if (!cursor_.skip_past("*/"))
        conversion_.fail(opening, "this comment is never closed", "close it with `*/`");
      const std::string_view whole = cursor_.since(begin);
      add_block_comment(whole.substr(2, whole.size() - 4), lines);
    }
    return cursor_.offset() > begin;
  }

  Kind read_lexeme(std::string& text) {
    const std::size_t begin = cursor_.offset();
    if (cursor_.at_end()) return Kind::end;
    if (cursor_.accept("%%")) return ++separators_ == 1 ? Kind::separator : Kind::end;
    if (cursor_.accept("%{")) return read_code(begin, Kind::prologue);
    if (cursor_.accept("{")) return read_code(begin, Kind::code);
    if (cursor_.accept("%?")) {
      cursor_.take_while(is_white_space);
      if (!cursor_.accept("{")) refuse_next("a predicate has the form `%?{ test }`");
      return read_code(begin, Kind::predicate);
    }
    if (cursor_.at("'")) return read_quoted(text, Kind::character);
    if (cursor_.at("\"")) return read_quoted(text, Kind::string);
    if (cursor_.at("_(\"") && cursor_.accept("_(")) {
      read_quoted(text, Kind::string);
      if (!cursor_.accept(")")) refuse_next("an alias to be translated has the form `_(\"text\")`");
      return Kind::string;
    }
    const Kind kind = read_plain();
    text = cursor_.since(begin);
    return kind;
  }

  Kind read_plain() {
    if (cursor_.at("<")) return read_tag();
    if (!cursor_.take_any(":;|=,", 1).empty()) return Kind::punctuation;
    if (cursor_.accept("[")) {
      cursor_.take_while([](char32_t code) { return continues_name(code) || is_white_space(code); });
      if (!cursor_.accept("]")) refuse_next("a named reference has the form `[name]`");
      return Kind::reference;
    }
    if (is_digit(cursor_.peek())) {
      cursor_.take_while(is_word_character);
      return Kind::number;
    }
    const Kind kind = cursor_.accept("%") ? Kind::directive : Kind::name;
    if (cursor_.at("-") || cursor_.take_while(continues_name).empty()) {
      refuse_next("put a character in quotes, as in `'+'`, and code between braces");
    }
    return kind;
  }

  [[noreturn]] void refuse_next(std::string remedy) const {
    conversion_.fail(cursor_.next_span(), fmt::format("{} cannot stand here", cursor_.describe_next()),
                     std::move(remedy));
  }

  Kind read_code(std::size_t begin, Kind kind) {
    const Span opening = cursor_.span_since(begin);
    const bool is_prologue = kind == Kind::prologue;
    if (is_prologue && lexemes_.empty()) {
      do cursor_.take_while(is_white_space);
      while (read_comment(comments_));
    }
    if (!skip_code(cursor_, is_prologue ? CodeEnd::prologue : CodeEnd::brace, is_d_)) {
      conversion_.fail(opening, "this code is never closed",
                       is_prologue ? "close it with `%}`" : "close it with `}`");
    }
    return kind;
  }

  Kind read_tag() {
    const Span opening = cursor_.next_span();
    std::size_t depth = 0;
    do {
      if (cursor_.at_end()) conversion_.fail(opening, "this type is never closed", "close it with `>`");
      if (cursor_.accept("->")) continue;
      const char32_t code = cursor_.take();
      if (code == '<') ++depth;
      if (code == '>') --depth;
    } while (depth > 0);
    return Kind::tag;
  }

  Kind read_quoted(std::string& text, Kind kind) {
    const std::size_t begin = cursor_.offset();
    const char32_t quote = cursor_.take();
    while (cursor_.peek() != quote) {
      if (cursor_.at_line_end()) {
        conversion_.fail(cursor_.span_since(begin), "this literal has no closing quote",
                         "close it on the same line");
      }
      append_utf8(text, cursor_.at("\\") ? read_escape() : cursor_.take());
    }
    cursor_.take();
    if (kind == Kind::character && count_characters(text) != 1) {
      conversion_.fail(cursor_.span_since(begin), "a character literal must have exactly one character",
                       "put a longer text between `\"`");
    }
    return kind;
  }

  char32_t read_escape() {
    constexpr std::u32string_view letters = U"abfnrtv\\'\"?";
    constexpr std::u32string_view meanings = U"\a\b\f\n\r\t\v\\'\"?";
    const std::size_t begin = cursor_.offset();
    cursor_.take();

    std::uint32_t code = number_value(cursor_.take_any("01234567", 3), 8);
    if (code == UINT32_MAX && !cursor_.at_line_end()) {
      const char32_t letter = cursor_.take();
      if (const std::size_t index = letters.find(letter); index != letters.npos) return meanings[index];
      if (letter == 'x' || letter == 'u' || letter == 'U') {
        code = number_value(cursor_.take_any(hexadecimal_digits, letter == 'u' ? 4 : 8), 16);
      }
    }
    if (!is_scalar_value(code)) {
      conversion_.fail(cursor_.span_since(begin),
                       fmt::format("`{}` is not a valid escape", cursor_.since(begin)),
                       "the escapes are those of C; for a backslash, write `\\\\`");
    }
    return code;
  }

  const Conversion& conversion_;
  Cursor cursor_;
  bool is_d_;
  int separators_ = 0;
  CommentLines comments_;
  std::vector<Lexeme> lexemes_;
};

}  // namespace

std::vector<Lexeme> read_lexemes(const Conversion& conversion) {
  return Lexer(conversion).read();
}

}  // namespace agw::workbench::foreign::bison
