#include "workbench/import/abnf_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "runtime/base/text/utf8.hpp"
#include "workbench/import/comments.hpp"
#include "workbench/import/cursor.hpp"

namespace agw::workbench::foreign::abnf {
namespace {

constexpr std::size_t deepest_group = 40;
constexpr std::uint32_t largest_count = 1'000'000'000;

bool continues_name(char32_t code) {
  return is_ascii_letter(code) || is_digit(code) || code == '-' || code == '_';
}

/// The footer or the header of a page of an RFC.
bool is_page_margin(std::string_view line) {
  if (line.starts_with('\f')) line.remove_prefix(1);
  if (line.empty() || !is_ascii_letter(line.front()) || line.find_first_of("=;") != line.npos) return false;
  const bool is_header = line.starts_with("RFC ") && line.size() > 4 && is_digit(line[4]);
  return is_header || (line.find("[Page ") != line.npos && trimmed(line).ends_with(']'));
}

bool starts_rule(Cursor cursor) {
  if (!is_ascii_letter(cursor.peek())) return false;
  cursor.take_while(continues_name);
  cursor.take_while(is_white_space);
  return cursor.at("=");
}

class Reader {
 public:
  explicit Reader(const Conversion& conversion)
      : conversion_(conversion), cursor_(conversion.file, conversion.text) {}

  File read() {
    start_line();
    skip_space();
    File file{comments_.take()};
    while (!cursor_.at_end()) {
      try {
        file.rules.push_back(read_rule());
      } catch (const Abandoned&) {
        conversion_.stop_after_errors(most_errors);
        skip_to_next_rule();
      }
    }
    conversion_.stop_after_errors(1);
    return file;
  }

 private:
  void start_line() {
    if (is_page_margin(Cursor(cursor_).take_line())) cursor_.take_line();
    indent_ = count_characters(cursor_.take_while(is_inline_space));
    line_content_ = cursor_.offset();
    if (cursor_.at_line_end()) comments_.add_gap();
  }

  bool at_line_content() const { return cursor_.offset() == line_content_; }

  /// A comment that is after a rule's text, or indented under it, belongs to that text.
  void skip_space() {
    for (;;) {
      cursor_.take_while(is_inline_space);
      if (cursor_.at(";")) {
        const bool is_within = !at_line_content() || indent_ > rule_indent_;
        cursor_.take();
        is_within ? extend(remark_, " ", trimmed(cursor_.take_line())) : comments_.add(cursor_.take_line());
      }
      if (!cursor_.accept("\n")) return;
      start_line();
    }
  }

  void skip_to_next_rule() {
    while (!cursor_.at_end() && !(at_line_content() && starts_rule(cursor_))) {
      cursor_.take_line();
      skip_space();
    }
  }

  /// Only an indented line can add a term to a rule.
  bool at_rule_end() const {
    return cursor_.at_end() ||
           (at_line_content() && (starts_rule(cursor_) || (depth_ == 0 && indent_ <= rule_indent_)));
  }

  [[noreturn]] void expected(std::string_view what, std::string remedy) const {
    if (cursor_.at("|")) remedy = "ABNF separates alternatives with `/`";
    if (cursor_.at("'")) remedy = "ABNF puts a string between `\"`";
    if (cursor_.at("#"))
      remedy = "this list is an extension of HTTP's; write `1#x` as `x *(OWS \",\" OWS x)`";
    conversion_.fail(cursor_.next_span(),
                     fmt::format("expected {}, but found {}", what, cursor_.describe_next()),
                     std::move(remedy));
  }

  Rule read_rule() {
    const std::string form = "a rule has the form `name = elements`, and its further lines are indented";
    Rule rule{.comment = comments_.take()};
    rule_indent_ = indent_;
    depth_ = 0;
    if (!at_line_content() || !is_ascii_letter(cursor_.peek())) expected("a rule", form);
    const std::size_t begin = cursor_.offset();
    rule.name = {std::string(cursor_.take_while(continues_name)), cursor_.span_since(begin)};
    Cursor ahead = cursor_;
    ahead.take_while(is_white_space);
    if (!ahead.at("=")) {
      cursor_.take_while(is_inline_space);
      expected("`=`", form);
    }
    skip_space();
    cursor_.take();
    rule.is_incremental = cursor_.accept("/");
    rule.alternatives = read_alternatives();
    return rule;
  }

  std::vector<Concatenation> read_alternatives() {
    std::vector<Concatenation> alternatives;
    do {
      const Span opening = cursor_.span_since(cursor_.offset() - 1);
      skip_space();
      if (depth_ == 0 && !alternatives.empty())
        extend(alternatives.back().comment, " ", std::exchange(remark_, {}));
      if (cursor_.at_end() || (at_line_content() && starts_rule(cursor_))) {
        conversion_.fail(opening, "expected an element after this", "for the empty text, write `\"\"`");
      }
      Concatenation& alternative = alternatives.emplace_back();
      do {
        alternative.terms.push_back(read_repetition());
        skip_space();
      } while (!at_rule_end() && !cursor_.at("/") && !cursor_.at(")") && !cursor_.at("]"));
      if (depth_ == 0) alternative.comment = std::exchange(remark_, {});
    } while (cursor_.accept("/"));
    return alternatives;
  }

  std::uint32_t read_count(std::uint32_t otherwise) {
    const std::size_t begin = cursor_.offset();
    if (!is_digit(cursor_.peek())) return otherwise;
    const std::uint32_t count = number_value(cursor_.take_any(decimal_digits));
    if (count > largest_count) {
      conversion_.fail(cursor_.span_since(begin),
                       fmt::format("this count is too large: it can be at most {}", largest_count),
                       "no option raises this limit; for any number of rounds, leave it out, as in `1*`");
    }
    return count;
  }

  Term read_repetition() {
    const std::size_t begin = cursor_.offset();
    const std::uint32_t least = read_count(cursor_.at("*") ? 0 : 1);
    const std::uint32_t most = cursor_.accept("*") ? read_count(unbounded) : least;
    if (least > most) {
      conversion_.fail(cursor_.span_since(begin), "this repetition's minimum is above its maximum",
                       "exchange the two numbers");
    }
    cursor_.take_while(is_inline_space);

    Term term = read_element();
    if (least == 1 && most == 1) return term;
    if (term.least == 0) term = {.kind = Term::Kind::group, .branches = {{{std::move(term)}}}};
    term.least = least;
    term.most = most;
    return term;
  }

  Term read_element() {
    if (cursor_.at("(") || cursor_.at("[")) return read_group();

    const std::size_t begin = cursor_.offset();
    Term term{Term::Kind::characters};
    if (is_ascii_letter(cursor_.peek())) {
      term.kind = Term::Kind::rule;
      cursor_.take_while(continues_name);
    } else if (cursor_.at("<")) {
      term.kind = Term::Kind::prose;
      read_delimited('>');
    } else if (cursor_.at("\"")) {
      term.characters = read_string(true);
    } else if (cursor_.accept("%")) {
      term.characters = read_value();
    } else {
      expected("an element", "an element is a rule's name, a \"string\", a value such as `%x41`, or a group");
    }
    term.written = {std::string(cursor_.since(begin)), cursor_.span_since(begin)};
    return term;
  }

  Term read_group() {
    const Span opening = cursor_.next_span();
    const bool is_option = cursor_.take() == '[';
    if (++depth_ > deepest_group) {
      conversion_.fail(opening, fmt::format("groups are nested more than {} deep", deepest_group),
                       "no option raises this limit; make a rule of an inner part");
    }
    Term group{.kind = Term::Kind::group, .branches = read_alternatives(), .least = is_option ? 0U : 1U};
    --depth_;
    const char* const closing = is_option ? "]" : ")";
    if (!cursor_.accept(closing)) {
      conversion_.fail(opening, "this group is never closed", fmt::format("close it with `{}`", closing));
    }
    return group;
  }

  /// Prose that was wrapped to fit a page goes on in the next line.
  std::string_view read_delimited(char closing) {
    const Span opening = cursor_.next_span();
    cursor_.take();
    // On a later line, a `<` is taken to open other prose, so that a missing `>` is noticed.
    const char stop = closing == '>' ? '<' : '\n';
    bool is_wrapped = false;
    const std::string_view text = cursor_.take_while([&](char32_t code) {
      is_wrapped = is_wrapped || code == '\n';
      return code != char32_t(closing) && (!is_wrapped || code != char32_t(stop));
    });
    if (!cursor_.accept({&closing, 1})) {
      conversion_.fail(opening, closing == '>' ? "this prose is never closed" : "this string is never closed",
                       fmt::format("close it with `{}`", closing));
    }
    return text;
  }

  std::vector<CharacterSet> read_string(bool any_case) {
    constexpr char32_t case_bit = 0x20;
    if (!cursor_.at("\"")) expected("a string", "write it as in `%s\"Text\"`");
    std::vector<CharacterSet> characters;
    for (TextCursor text(read_delimited('"')); !text.at_end();) {
      const char32_t code = text.take();
      const char32_t twin = any_case && is_ascii_letter(code) ? code ^ case_bit : code;
      characters.push_back(CharacterSet({{code, code}, {twin, twin}}));
    }
    return characters;
  }

  /// The cursor is after the `%`.
  std::vector<CharacterSet> read_value() {
    const std::size_t begin = cursor_.offset() - 1;
    const std::string letter = to_lower(cursor_.take_any("bdxsiBDXSI", 1));
    if (letter.empty())
      expected("`b`, `d`, `x`, `s` or `i`", "write a value as in `%x41`, `%d65-90` or `%s\"Text\"`");
    if (letter == "s" || letter == "i") return read_string(letter == "i");

    const int base = letter == "b" ? 2 : letter == "d" ? 10 : 16;
    std::vector<CharacterSet> characters;
    do {
      const char32_t first = read_code(base);
      const char32_t last = characters.empty() && cursor_.accept("-") ? read_code(base) : first;
      if (first > last)
        conversion_.fail(cursor_.span_since(begin), "this range runs backwards", "exchange its ends");
      characters.push_back(first > last_code_point
                               ? CharacterSet()
                               : CharacterSet::between(first, std::min(last, last_code_point)));
      if (characters.back().empty()) {
        conversion_.fail(cursor_.span_since(begin), "this value is not a Unicode character",
                         "codes run up to %x10FFFF, without the surrogates %xD800-DFFF");
      }
      if (last > first) break;
    } while (cursor_.accept("."));
    return characters;
  }

  char32_t read_code(int base) {
    const std::string_view digits =
        cursor_.take_any(base == 16 ? hexadecimal_digits : decimal_digits.substr(0, base));
    if (digits.empty() || is_digit(cursor_.peek()) || is_ascii_letter(cursor_.peek())) {
      expected(fmt::format("a digit of base {}", base), "write a value as in `%x41`, `%x41-5A` or `%d13.10`");
    }
    return number_value(digits, base);
  }

  const Conversion& conversion_;
  Cursor cursor_;
  std::size_t line_content_ = 0;  ///< The offset after the indentation of the present line.
  std::size_t indent_ = 0;
  std::size_t rule_indent_ = SIZE_MAX;
  std::size_t depth_ = 0;
  CommentLines comments_;
  std::string remark_;  ///< The comments within the present alternative.
};

}  // namespace

File read_file(const Conversion& conversion) {
  return Reader(conversion).read();
}

}  // namespace agw::workbench::foreign::abnf
