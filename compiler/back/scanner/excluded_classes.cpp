#include "compiler/back/scanner/excluded_classes.hpp"

#include <deque>

#include "compiler/front/patterns/pattern.hpp"

namespace agw::compiler {
namespace {

void for_each_scan_rule(const Grammar& grammar, auto visit) {
  for (const ScanRule& skip : grammar.skips) visit(skip);
  for (const Symbol& symbol : grammar.symbols) {
    for (const ScanRule& rule : symbol.scan_rules) visit(rule);
  }
}

}  // namespace

ExcludedClasses::ExcludedClasses(const Grammar& grammar) : grammar_(grammar) {
  std::deque<CharacterSet> characters;
  std::vector<const CharacterSet*> sets;
  for_each_scan_rule(grammar, [&](const ScanRule& rule) {
    for (const ExcludedClass* excluded : {&rule.excluded, &rule.closing_excluded}) {
      if (excluded->pattern.empty()) continue;
      const auto number = static_cast<std::uint32_t>(sets.size());
      if (!numbers_.try_emplace({excluded->pattern, excluded->flags}, number).second) continue;
      sets.push_back(&characters.emplace_back(
          single_characters(excluded->pattern, excluded->flags).value_or(CharacterSet())));
    }
  });
  alphabet_ = Alphabet(sets);
}

std::vector<std::uint32_t> ExcludedClasses::parts_of(const ExcludedClass& excluded) const {
  if (excluded.pattern.empty()) return {};
  return alphabet_.classes_of[numbers_.at({excluded.pattern, excluded.flags})];
}

NextCharacters ExcludedClasses::tables() const {
  if (numbers_.empty()) return {};
  NextCharacters next{.part_count = alphabet_.class_count};
  for (const auto [first, part] : alphabet_.intervals) next.runs.push_back({first, part});
  next.refusing_closings.resize(grammar_.closings.size());
  for_each_scan_rule(grammar_, [&](const ScanRule& rule) {
    if (rule.action.closing != 0)
      next.refusing_closings[rule.action.closing - 1] = parts_of(rule.closing_excluded);
  });
  return next;
}

}  // namespace agw::compiler
