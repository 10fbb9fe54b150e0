#include "compiler/front/patterns/pattern_characters.hpp"

#include <fmt/core.h>

#include <optional>

#include "compiler/front/patterns/class_operations.hpp"
#include "compiler/front/patterns/unicode_classes.hpp"

namespace agw::compiler {
namespace {

constexpr std::size_t most_nested_classes = 200;

constexpr std::pair<char32_t, char32_t> control_escapes[] = {{'n', '\n'}, {'r', '\r'}, {'t', '\t'},
                                                             {'f', '\f'}, {'v', '\v'}, {'0', '\0'}};

/// What one character or escape stands for.
struct Member {
  CharacterSet characters;
  std::optional<char32_t> single;  ///< Only such a member can bound a range.
};

class CharacterReader {
 public:
  CharacterReader(PatternCursor& cursor, PatternFlags flags) : cursor_(cursor), flags_(flags) {}

  CharacterSet read() {
    if (cursor_.at("[")) return read_outer_class();
    if (cursor_.accept(".")) {
      if (flags_.dot_matches_all) return CharacterSet().complement();
      return CharacterSet({{'\n', '\n'}, {'\r', '\r'}}).complement();
    }
    reject_anchor();
    return read_member().characters;
  }

 private:
  /// Case is ignored before negating, so that `[^a]` under `i` excludes `A` too.
  CharacterSet finish(const CharacterSet& written, bool negated = false) const {
    const CharacterSet characters = flags_.ignore_case ? in_any_case(written) : written;
    return negated ? characters.complement() : characters;
  }

  Member one(char32_t code) const { return {finish(CharacterSet::between(code, code)), code}; }

  void reject_anchor() {
    const std::size_t begin = cursor_.offset();
    const auto reject = [&](std::string remedy) {
      cursor_.fail(begin, "pattern-anchor",
                   fmt::format("a pattern cannot use the anchor `{}`", cursor_.since(begin)),
                   std::move(remedy));
    };
    if (cursor_.accept("\\A") || cursor_.accept("\\G")) {
      reject("leave it out, since a token starts where the last one ended; the start of a line is `^`");
    }
    if (cursor_.accept("$") || cursor_.accept("\\z") || cursor_.accept("\\Z")) {
      reject("to match up to the end of the line, write `[^\\n]*`; for a dollar sign, write `\\$`");
    }
    if (cursor_.accept("\\b") || cursor_.accept("\\B")) {
      reject("write `%not /\\w/` after the pattern; for literals, declare `option whole_words;`");
    }
  }

  CharacterSet read_outer_class() {
    const std::size_t depth = depth_of_operations(cursor_);
    if (depth > most_nested_classes) {
      const std::size_t begin = cursor_.offset();
      cursor_.take();
      cursor_.fail(begin, "pattern-too-large",
                   fmt::format("classes nest more than {} deep", most_nested_classes),
                   "no option raises this limit; write the operations in a row: `[a-z--[b]--[c]]`");
    }
    has_operations_ = depth > 0;
    return read_class();
  }

  bool at_operator() const { return has_operations_ && at_class_operator(cursor_); }

  CharacterSet read_class() {
    const std::size_t begin = cursor_.offset();
    reject_posix_class();
    cursor_.take();
    const bool negated = cursor_.accept("^");
    if (cursor_.accept("]")) {
      cursor_.fail(begin, "pattern-class", "this class is empty",
                   "for a bracket in a class, write `\\]`; for any character, write `.` with the flag `s`");
    }

    std::vector<CharacterRange> ranges;
    while (!at_operator() && !cursor_.at("]")) {
      if (cursor_.at_end()) {
        throw PatternError{begin, begin + 1, "pattern-class", "this class is never closed",
                           "close it with `]`; for a bracket, write `\\[`"};
      }
      const CharacterSet part = read_class_part();
      ranges.insert(ranges.end(), part.ranges().begin(), part.ranges().end());
    }
    CharacterSet characters(std::move(ranges));
    while (at_operator()) {
      const bool intersects = cursor_.take_any("-&") == "&&";
      const CharacterSet inner = read_class();
      characters = characters.without(intersects ? inner.complement() : inner);
    }
    cursor_.take();
    return negated ? characters.complement() : characters;
  }

  void reject_posix_class() {
    const std::size_t begin = cursor_.offset();
    PatternCursor ahead = cursor_;
    if (!ahead.accept("[:") || ahead.take_any("^abcdefghijklmnopqrstuvwxyz").empty()) return;
    if (!ahead.accept(":]")) return;
    ahead.fail(begin, "pattern-class",
               fmt::format("a pattern cannot use the POSIX class `{}`", ahead.since(begin)),
               "write a range such as `a-z`, one of `\\d`, `\\w` and `\\s`, or a category such as `\\p{L}`");
  }

  CharacterSet read_class_part() {
    const std::size_t begin = cursor_.offset();
    reject_posix_class();
    if (cursor_.accept("&&[") || cursor_.accept("&&\\p") || cursor_.accept("&&\\P")) {
      cursor_.fail(begin, "pattern-class", "an intersection needs an inner class, as its last part",
                   "write it as in `[\\w&&[\\p{Greek}]]`; for an ampersand, write `\\&`");
    }

    const Member low = read_member();
    if (at_operator() || cursor_.at("-]") || !cursor_.accept("-") || cursor_.at_end()) return low.characters;
    const Member high = read_member();
    if (!low.single || !high.single) {
      cursor_.fail(begin, "pattern-range",
                   fmt::format("the range `{}` needs one character at each end", cursor_.since(begin)),
                   "for a hyphen, write `\\-`; for a difference, write `[\\w--[\\d]]`");
    }
    if (*low.single > *high.single) {
      cursor_.fail(begin, "pattern-range", fmt::format("the range `{}` runs backwards", cursor_.since(begin)),
                   "exchange its ends; for a hyphen, write `\\-`");
    }
    return finish(CharacterSet::between(*low.single, *high.single));
  }

  Member read_member() {
    const std::size_t begin = cursor_.offset();
    if (!cursor_.accept("\\")) return one(cursor_.take());
    if (cursor_.at_end()) {
      cursor_.fail(begin, "pattern-escape", "the pattern ends in a backslash",
                   "for a backslash, write `\\\\`");
    }

    const char32_t letter = cursor_.take();
    if (letter == 'd' || letter == 'D') return {finish(CharacterSet::between('0', '9'), letter == 'D')};
    if (letter == 'w' || letter == 'W') return {finish(word_characters(), letter == 'W')};
    if (letter == 's' || letter == 'S') return {finish(white_space_characters(), letter == 'S')};
    if (letter == 'p' || letter == 'P') return {finish(read_category(begin), letter == 'P')};
    if (letter == 'u' || letter == 'x') return one(read_code_point(begin, letter == 'u' ? 4 : 2));
    return one(escaped_character(begin, letter));
  }

  char32_t escaped_character(std::size_t begin, char32_t letter) {
    if (letter == '0' && !cursor_.take_any("01234567", 2).empty()) {
      cursor_.fail(begin, "pattern-escape", "a pattern cannot use an octal escape",
                   "write the code in hexadecimal, as in `\\u{1B}`");
    }
    for (const auto& [name, code] : control_escapes) {
      if (letter == name) return code;
    }
    if ((letter >= '1' && letter <= '9') || letter == 'k') {
      cursor_.fail(begin, "pattern-back-reference", "a pattern cannot use a back-reference",
                   "write out each case, as in `\"[^\"]*\"|'[^']*'`, or compare two tokens with `require`");
    }
    if (is_letter(letter)) {
      cursor_.fail(
          begin, "pattern-escape", fmt::format("unknown escape `{}`", cursor_.since(begin)),
          "the escapes are `\\n \\r \\t \\f \\v \\0 \\d \\w \\s \\p{...} \\u{...}`; for a backslash, "
          "write `\\\\`");
    }
    return letter;
  }

  char32_t read_code_point(std::size_t begin, std::size_t digits_without_braces) {
    const bool braced = cursor_.accept("{");
    const std::string_view digits =
        cursor_.take_any(hexadecimal_digits, braced ? std::string_view::npos : digits_without_braces);
    if (braced ? !cursor_.accept("}") || digits.empty() : digits.size() < digits_without_braces) {
      cursor_.fail(begin, "pattern-escape", "this escape needs a character's code in hexadecimal",
                   "write it as in `\\u{E9}`");
    }

    const std::uint32_t code = number_value(digits, 16);
    if (!is_scalar_value(code)) {
      cursor_.fail(begin, "pattern-escape",
                   fmt::format("`{}` is not a Unicode character", cursor_.since(begin)),
                   "codes run up to 10FFFF, without the surrogates D800 to DFFF; for a surrogate pair, write "
                   "its one character, as in `\\u{1F600}`");
    }
    return code;
  }

  CharacterSet read_category(std::size_t begin) {
    const bool braced = cursor_.accept("{");
    const std::size_t name_begin = cursor_.offset();
    while (braced && !cursor_.at_end() && !cursor_.at("}")) cursor_.take();
    if (!braced && !cursor_.at_end()) cursor_.take();
    const std::string_view name = cursor_.since(name_begin);
    if (name.empty() || (braced && !cursor_.accept("}"))) {
      cursor_.fail(begin, "pattern-category", "this escape needs a category between braces",
                   "write it as in `\\p{L}`");
    }

    if (std::optional<CharacterSet> characters = named_characters(name)) return std::move(*characters);
    cursor_.fail(
        begin, "pattern-category",
        fmt::format("`{}` is not a Unicode general category, property or script", name),
        "write a category such as L, Lu or Nd, a property such as XID_Start, or a script such as Greek");
  }

  PatternCursor& cursor_;
  PatternFlags flags_;
  bool has_operations_ = false;  ///< Of the outermost class.
};

}  // namespace

CharacterSet read_characters(PatternCursor& cursor, PatternFlags flags) {
  const std::size_t begin = cursor.offset();
  CharacterSet characters = CharacterReader(cursor, flags).read();
  if (characters.empty()) {
    cursor.fail(begin, "pattern-class", fmt::format("`{}` matches no character", cursor.since(begin)),
                "remove it; for any character, write `.` with the flag `s`");
  }
  return characters;
}

}  // namespace agw::compiler
