#include "workbench/import/antlr/facts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "workbench/import/antlr/algebra.hpp"
#include "workbench/import/antlr/letter_case.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

/// Patterns allow twice as much, which leaves room for the groups that rewriting adds.
constexpr std::size_t deepest_rule = 90;

std::size_t depth_of(const Element& element, LexerRules& rules) {
  std::size_t depth = element.kind == Element::Kind::name ? rules.facts_of(element.text).depth : 0;
  for (const Sequence& branch : element.branches) {
    for (const Element& part : branch) depth = std::max(depth, 1 + depth_of(part, rules));
  }
  return depth;
}

void inline_what_is_no_fragment(Element& element, LexerRules& rules) {
  for (Sequence& branch : element.branches) {
    for (Element& part : branch) inline_what_is_no_fragment(part, rules);
  }
  if (element.kind == Element::Kind::name && rules.facts_of(element.text).must_be_inlined)
    element = rules.inlined(element);
}

/// Whether a lazy repetition in it, if any, takes one character at a time up to a literal that ends the
/// branch.
bool is_closed(const Sequence& branch) {
  const auto lazy = std::ranges::find(branch, true, &Element::lazy);
  if (lazy == branch.end()) return true;
  return (lazy->kind == Element::Kind::any || lazy->kind == Element::Kind::characters) &&
         branch.end() - lazy == 2 && branch.back().kind == Element::Kind::literal &&
         !branch.back().repetition;
}

bool holds_lazy(const Element& element, LexerRules& rules) {
  bool found = false;
  for_each_part(element, [&](const Element& part) {
    found |= (part.lazy && &part != &element) ||
             (part.kind == Element::Kind::name && rules.facts_of(part.text).has_lazy);
  });
  return found;
}

Facts facts_of(const Rule& rule, LexerRules& rules) {
  Facts facts{.can_be_empty = can_be_empty(rule.body, rules),
              .must_be_inlined = std::ranges::all_of(rule.body.branches, &Sequence::empty),
              .depth = depth_of(rule.body, rules),
              .spelling = find_spelling(rule, rules)};
  for_each_part(rule.body, [&](const Element& part) {
    const Facts called = part.kind == Element::Kind::name ? rules.facts_of(part.text) : Facts();
    facts.must_be_inlined |= part.kind == Element::Kind::end;
    facts.has_letters |= called.has_letters || has_letters(part);
    facts.has_any |= called.has_any || part.kind == Element::Kind::any;
    facts.has_lazy |= called.has_lazy || part.lazy;
    facts.repeats_lazy |= called.repeats_lazy ||
                          ((part.repetition == '*' || part.repetition == '+') && holds_lazy(part, rules));
    facts.has_open_ended_lazy |= called.has_open_ended_lazy || !std::ranges::all_of(part.branches, is_closed);
  });
  return facts;
}

}  // namespace

void find_facts(LexerRules& rules) {
  for (const std::vector<std::uint32_t>& members : find_components(rules.calls()).members) {
    Rule& rule = rules[members.front()];
    if (depth_of(rule.body, rules) > deepest_rule) {
      rules.conversion.fail(rule.name.span,
                            fmt::format("groups and calls nest more than {} deep in this rule", deepest_rule),
                            "build the token with parser rules");
    }
    settle_letter_case(rule, rules);
    inline_what_is_no_fragment(rule.body, rules);
    rule.body = simplified(std::move(rule.body));
    rules.facts_of(rule.name.text) = facts_of(rule, rules);
  }
}

}  // namespace agw::workbench::foreign::antlr
