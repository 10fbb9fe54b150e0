#include "compiler/back/scanner/first_token.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "compiler/front/patterns/text_cursor.hpp"
#include "compiler/front/patterns/unicode_classes.hpp"

namespace agw::compiler {
namespace {

/// How many characters of a literal may have been read.
using ReadCounts = std::set<std::size_t>;

bool overlap(const CharacterSet& few, const CharacterSet& many) {
  return std::ranges::any_of(few.ranges(), [&](CharacterRange range) {
    const auto found = std::ranges::lower_bound(many.ranges(), range.first, {}, &CharacterRange::last);
    return found != many.ranges().end() && found->first <= range.last;
  });
}

/// It disregards laziness, anchors and counts, so it may find too much.
ReadCounts read_further(const Regex& regex, const Regex& literal, ReadCounts before) {
  if (before.empty()) return before;
  ReadCounts after;
  if (regex.kind == Regex::Kind::characters) {
    for (const std::size_t count : before) {
      if (count < literal.parts.size() && overlap(literal.parts[count].characters, regex.characters))
        after.insert(count + 1);
    }
  } else if (regex.kind == Regex::Kind::choice) {
    for (const Regex& part : regex.parts) after.merge(read_further(part, literal, before));
  } else if (regex.kind == Regex::Kind::repetition) {
    if (regex.minimum == 0) after = before;
    while (!before.empty()) {
      before = read_further(regex.parts.front(), literal, std::move(before));
      std::erase_if(before, [&](std::size_t count) { return !after.insert(count).second; });
    }
  } else {
    for (const Regex& part : regex.parts) before = read_further(part, literal, std::move(before));
    return before;
  }
  return after;
}

}  // namespace

std::vector<LiteralRule> demote_late_literals(const std::vector<LiteralRule>& literals,
                                              std::vector<PatternRule>& patterns) {
  std::map<std::pair<char32_t, bool>, CharacterSet> sets;
  const auto regex_of = [&](const std::string& spelling, bool caseless) {
    Regex regex;
    for (TextCursor cursor(spelling); !cursor.at_end();) {
      const char32_t code = cursor.take();
      const auto [set, is_new] = sets.try_emplace({code, caseless}, CharacterSet::between(code, code));
      if (is_new && caseless) set->second = in_any_case(set->second);
      regex.parts.push_back({Regex::Kind::characters, set->second});
    }
    return regex;
  };

  const std::size_t written = patterns.size();
  std::vector<LiteralRule> kept;
  for (const LiteralRule& literal : literals) {
    Regex texts{Regex::Kind::choice};
    for (const std::string& spelling : literal.spellings)
      texts.parts.push_back(regex_of(spelling, literal.caseless));
    const auto comes_first = [&](const PatternRule& rule) {
      return rule.offer.rank < literal.offer.rank && std::ranges::any_of(texts.parts, [&](const Regex& text) {
               return read_further(rule.pattern.regex, text, {0}).contains(text.parts.size());
             });
    };
    if (std::ranges::any_of(std::span(patterns).first(written), comes_first)) {
      patterns.push_back({{std::move(texts)}, literal.offer});
    } else {
      kept.push_back(literal);
    }
  }
  return kept;
}

}  // namespace agw::compiler
