#include "workbench/import/antlr/characters.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/front/patterns/pattern.hpp"
#include "compiler/front/patterns/unicode_classes.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

constexpr std::pair<char32_t, char32_t> letter_escapes[] = {
    {'n', '\n'}, {'r', '\r'}, {'t', '\t'}, {'b', '\b'}, {'f', '\f'}};

/// ANTLR's names for what a pattern spells in another way.
constexpr std::pair<std::string_view, std::string_view> property_spellings[] = {
    {"wspace", "\\s"},
    {"space", "\\s"},
    {"digit", "\\p{Nd}"},
    {"punct", "\\p{P}"},
    {"cntrl", "\\p{Cc}"},
    {"alpha", "\\p{Alphabetic}"},
    {"alnum", "\\p{Alphabetic}\\p{Nd}"},
    {"upper", "\\p{Uppercase}"},
    {"lower", "\\p{Lowercase}"},
    {"emojipresentation=text", "\\P{Emoji}"},
    {"emojipresentation=emojidefault", "\\p{Emoji_Presentation}"}};

/// After the `\u`.
char32_t read_code_point(Cursor& cursor, std::size_t begin, const Conversion& conversion) {
  const bool braced = cursor.accept("{");
  const std::string_view digits = cursor.take_any(hexadecimal_digits, braced ? std::string_view::npos : 4);
  const std::uint32_t code = number_value(digits, 16);
  if ((braced ? !cursor.accept("}") : digits.size() < 4) || code > 0x10FFFF) {
    conversion.fail(cursor.span_since(begin), "this escape is not the code of a character",
                    "write it as in `\\u00E9` or `\\u{1F600}`");
  }
  return code;
}

char32_t read_character(Cursor& cursor, const Conversion& conversion) {
  const std::size_t begin = cursor.offset();
  if (!cursor.accept("\\")) return cursor.take();
  if (cursor.accept("u")) return read_code_point(cursor, begin, conversion);
  const char32_t code = cursor.at_line_end() ? 0 : cursor.take();
  for (const auto& [letter, meaning] : letter_escapes) {
    if (code == letter) return meaning;
  }
  if (code == 0 || is_word_character(code)) {
    conversion.fail(cursor.span_since(begin), fmt::format("unknown escape `{}`", cursor.since(begin)),
                    "the escapes are `\\n \\r \\t \\b \\f \\uXXXX`; for a backslash, write `\\\\`");
  }
  return code;
}

/// In the notation of patterns. It is empty if they do not know the property.
std::string spell_property(std::string_view name, bool negated) {
  const std::string lowered = to_lower(name);
  const std::string key = lowered.substr(0, lowered.find('='));
  const std::string_view value =
      key == "general_category" || key == "gc" ? name.substr(name.find('=') + 1) : name;
  std::string spelling = fmt::format("\\p{{{}}}", value);
  for (const auto& [known, other] : property_spellings) {
    if (lowered == known) spelling = other;
  }
  if (negated && spelling.rfind('\\') != 0) return {};
  if (negated) spelling[1] = spelling[1] == 'p' ? 'P' : spelling[1] == 'P' ? 'p' : 'S';
  Diagnostics faults;
  return check_pattern(spelling, "", {}, faults) ? spelling : std::string();
}

/// Adds its characters to `set`.
void read_property(Cursor& cursor, const Conversion& conversion, Element& set) {
  const std::size_t begin = cursor.offset();
  cursor.take();
  const bool negated = cursor.take() == 'P';
  const bool opens = cursor.accept("{");
  const std::string_view name = cursor.take_while([](char32_t code) {
    return is_ascii_letter(code) || is_digit(code) || code == '_' || code == '=' || code == '-' ||
           code == '.';
  });
  if (!opens || name.empty() || !cursor.accept("}")) {
    conversion.fail(cursor.span_since(begin), "this escape needs a property between braces",
                    "write it as in `\\p{L}`");
  }
  // This is ANTLR's own name, for a difference of two properties. That cannot stand beside more in a class.
  if (to_lower(name) == "emojipresentation=textdefault") {
    compiler::CharacterSet members = compiler::named_characters("Emoji").value().without(
        compiler::named_characters("Emoji_Presentation").value());
    if (negated) members = members.complement();
    for (const auto [first, last] : members.ranges()) set.ranges.push_back({first, last});
    return;
  }
  const std::string spelling = spell_property(name, negated);
  if (spelling.empty()) {
    conversion.warn("left-out", cursor.span_since(begin),
                    fmt::format("the property `{}` is left out, because patterns do not know it", name),
                    "write the ranges of its characters");
  }
  set.text += spelling;
}

}  // namespace

Element read_literal(Cursor& cursor, const Conversion& conversion) {
  const Span opening = cursor.next_span();
  std::u32string codes;
  for (cursor.take(); !cursor.accept("'");) {
    if (cursor.at_line_end()) conversion.fail(opening, "this literal is never closed", "close it with `'`");
    const char32_t code = read_character(cursor, conversion);
    const bool completes_pair =
        code >> 10 == 0xDC00 >> 10 && !codes.empty() && codes.back() >> 10 == 0xD800 >> 10;
    if (completes_pair) {
      codes.back() = 0x10000 + ((codes.back() & 0x3FF) << 10 | (code & 0x3FF));
    } else {
      codes += code;
    }
  }

  const Span span = cursor.span_since(opening.begin);
  if (codes.empty()) conversion.fail(span, "a literal cannot be empty", "leave it out");
  if (!std::ranges::all_of(codes, is_scalar_value)) {
    if (codes.size() > 1)
      conversion.fail(span, "this literal holds half a surrogate pair",
                      "write the whole character, as in `\\u{1F600}`");
    return {.kind = Element::Kind::characters, .ranges = {{codes[0], codes[0]}}, .span = span};
  }
  Element literal{.kind = Element::Kind::literal, .span = span};
  for (const char32_t code : codes) append_utf8(literal.text, code);
  return literal;
}

Element read_set(Cursor& cursor, const Conversion& conversion) {
  const Span opening = cursor.next_span();
  Element set{.kind = Element::Kind::characters};
  cursor.take();
  if (cursor.at("]"))
    conversion.fail(opening, "a set cannot be empty", "for a bracket in a set, write `\\]`");
  while (!cursor.accept("]")) {
    if (cursor.at_line_end()) conversion.fail(opening, "this set is never closed", "close it with `]`");
    if (cursor.at("\\p") || cursor.at("\\P")) {
      read_property(cursor, conversion, set);
      continue;
    }
    const std::size_t begin = cursor.offset();
    const char32_t first = read_character(cursor, conversion);
    const bool is_range = !cursor.at("-]") && cursor.accept("-") && !cursor.at_line_end();
    const char32_t last = is_range ? read_character(cursor, conversion) : first;
    if (last < first)
      conversion.fail(cursor.span_since(begin), "this range runs backwards",
                      "exchange its ends; for a hyphen, write `\\-`");
    set.ranges.push_back({first, last});
  }
  set.span = cursor.span_since(opening.begin);
  return set;
}

std::optional<char32_t> sole_character(const Element& literal) {
  if (literal.kind != Element::Kind::literal) return std::nullopt;
  const Character character = decode_utf8(literal.text, 0);
  return character.length == literal.text.size() ? std::optional(character.code) : std::nullopt;
}

}  // namespace agw::workbench::foreign::antlr
