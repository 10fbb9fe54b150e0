#include "workbench/import/antlr/letter_case.hpp"

#include <algorithm>

#include "compiler/front/patterns/text_cursor.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

constexpr std::size_t longest_spelling = 200;
/// Unicode folds these two to `s` and `k`.
constexpr std::pair<char32_t, char32_t> folded_to_ascii[] = {{0x17F, 's'}, {0x212A, 'k'}};

char32_t lower(char32_t code) {
  return is_scalar_value(code) ? decode_utf8(to_lower(encode_utf8(code)), 0).code : code;
}

char32_t upper(char32_t code) {
  return is_scalar_value(code) ? decode_utf8(to_upper(encode_utf8(code)), 0).code : code;
}

/// ANTLR adds the other case of a range only where its two bounds are letters of one alphabet.
std::vector<CharacterRange> in_both_cases(const std::vector<CharacterRange>& ranges) {
  std::vector<CharacterRange> both;
  for (const auto [first, last] : ranges) {
    const CharacterRange small{lower(first), lower(last)};
    const CharacterRange large{upper(first), upper(last)};
    const bool is_mixed = (small.first == first) != (small.last == last);
    if (small == large || is_mixed || small.last < small.first ||
        small.last - small.first != large.last - large.first) {
      both.push_back({first, last});
    } else {
      both.insert(both.end(), {small, large});
    }
  }
  return both;
}

bool flag_would_add_letters(const Element& set) {
  const std::vector<CharacterRange> ranges = in_both_cases(set.ranges);
  const auto has = [&](char32_t code) {
    return std::ranges::any_of(
        ranges, [&](CharacterRange range) { return range.first <= code && code <= range.last; });
  };
  for (char32_t letter = 'a'; letter <= 'z'; ++letter) {
    if (has(letter) != has(letter - 'a' + 'A')) return true;
  }
  return std::ranges::any_of(folded_to_ascii,
                             [&](const auto& pair) { return has(pair.first) && !has(pair.second); });
}

Sequence letter_by_letter(const Element& literal) {
  Sequence letters;
  for (TextCursor cursor(literal.text); !cursor.at_end();) {
    const char32_t code = cursor.take();
    letters.push_back(
        {.kind = Element::Kind::characters, .ranges = in_both_cases({{code, code}}), .span = literal.span});
  }
  return letters;
}

void write_both_cases(Element& element, bool any_case, LexerRules& rules) {
  if (element.kind == Element::Kind::name && *rules.named(element.text).any_case &&
      rules.facts_of(element.text).has_letters) {
    element = rules.inlined(element);
    any_case = true;
  }
  for (Sequence& branch : element.branches) {
    for (Element& part : branch) write_both_cases(part, any_case, rules);
  }
  if (!any_case) return;
  element.ranges = in_both_cases(element.ranges);
  if (element.kind != Element::Kind::literal || !has_letters(element)) return;
  element.branches = {letter_by_letter(element)};
  element.kind = Element::Kind::group;
  element.text.clear();
}

std::optional<Spelling> spelling_of(const Element& part, bool any_case, LexerRules& rules) {
  if (part.repetition || part.negated) return std::nullopt;
  if (part.kind == Element::Kind::name) return rules.facts_of(part.text).spelling;
  if (part.kind == Element::Kind::literal) return Spelling{part.text, any_case};
  if (part.kind != Element::Kind::characters || !part.text.empty()) return std::nullopt;

  const CharacterSet set(part.ranges);
  const char32_t first = set.ranges().front().first;
  if (set == CharacterSet::between(first, first)) return Spelling{encode_utf8(first), any_case};
  if (set != CharacterSet({{first, first}, {lower(first), lower(first)}})) return std::nullopt;
  return Spelling{encode_utf8(lower(first)), true};
}

bool is_cased(const std::string& text) {
  return to_lower(text) != to_upper(text);
}

}  // namespace

bool has_letters(const Element& atom) {
  if (atom.kind == Element::Kind::literal) return is_cased(atom.text);
  if (atom.kind != Element::Kind::characters) return false;
  return !atom.text.empty() || std::ranges::any_of(atom.ranges, [](CharacterRange range) {
    if (range.first == range.last) return lower(range.first) != upper(range.first);
    return range.last > 0x7F || (range.first <= 'Z' && range.last >= 'A') ||
           (range.first <= 'z' && range.last >= 'a');
  });
}

void settle_letter_case(Rule& rule, LexerRules& rules) {
  bool needs_both = false;
  for_each_part(rule.body, [&](const Element& part) {
    if (part.kind == Element::Kind::name) {
      needs_both |= rules.named(part.text).any_case != rule.any_case && rules.facts_of(part.text).has_letters;
    } else if (part.kind == Element::Kind::characters && *rule.any_case) {
      needs_both |= flag_would_add_letters(part);
    }
  });
  if (!needs_both) return;
  write_both_cases(rule.body, *rule.any_case, rules);
  rule.any_case = false;
}

std::optional<Spelling> find_spelling(const Rule& rule, LexerRules& rules) {
  if (rule.body.branches.size() != 1 || rule.body.branches[0].empty()) return std::nullopt;
  Spelling whole;
  for (const Element& part : rule.body.branches[0]) {
    const std::optional<Spelling> next = spelling_of(part, *rule.any_case, rules);
    if (!next || whole.text.size() > longest_spelling) return std::nullopt;
    if (is_cased(next->text)) {
      if (is_cased(whole.text) && whole.any_case != next->any_case) return std::nullopt;
      whole.any_case = next->any_case;
    }
    whole.text += next->text;
  }
  return whole;
}

}  // namespace agw::workbench::foreign::antlr
