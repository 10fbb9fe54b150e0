#include "workbench/transform/left_recursion.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "workbench/transform/properties.hpp"
#include "workbench/transform/simplify.hpp"

namespace agw::workbench::transform {
namespace {

bool begins_with(const RightSide& right, SymbolId first) {
  return !right.empty() && right.front() == first;
}

bool has_rule_beginning(const PlainGrammar& grammar, SymbolId left, SymbolId first) {
  return std::ranges::any_of(grammar.rules(left),
                             [&](const RightSide& right) { return begins_with(right, first); });
}

/// A -> A alpha | beta becomes a head, beta, and any number of tails, alpha. Gives the head.
SymbolId remove_immediate(Working& working, SymbolId left) {
  PlainGrammar& grammar = working.grammar;
  const SymbolId head = grammar.derive_nonterminal(left, "head");
  const SymbolId tails = grammar.derive_nonterminal(left, "tails");
  const SymbolId tail = grammar.derive_nonterminal(left, "tail");
  for (RightSide& right : grammar.take_rules(left)) {
    const bool recurses = begins_with(right, left);
    if (recurses) right.erase(right.begin());
    grammar.add_rule(recurses ? tail : head, std::move(right));
  }
  grammar.add_rule(left, {head});
  grammar.add_rule(left, {head, tails});
  grammar.add_rule(tails, {tail});
  grammar.add_rule(tails, {tail, tails});
  working.step(
      fmt::format("{} is immediately left-recursive: divide it into a head and tails.", working.spell(left)));
  return head;
}

/// `members` are left corners of each other. Each in turn is rewritten so that none of its rules begins with
/// itself or with an earlier member.
void order_left_corners(Working& working, const std::vector<std::uint32_t>& members) {
  PlainGrammar& grammar = working.grammar;
  std::vector<SymbolId> earlier;
  for (const std::uint32_t member : members) {
    const SymbolId left(member);
    for (const SymbolId first : earlier) {
      if (!has_rule_beginning(grammar, left, first)) continue;
      grammar.substitute_first(left, [&](const RightSide& right) { return right.front() == first; });
      working.step(
          fmt::format("A rule of {0} begins with {1}, which comes before it: put in the rules of {1}.",
                      working.spell(left), working.spell(first)));
    }
    earlier.push_back(left);
    // The head can begin with a later member, so it must be substituted too.
    if (has_rule_beginning(grammar, left, left)) earlier.push_back(remove_immediate(working, left));
  }
}

}  // namespace

void remove_left_recursion(Working& working) {
  if (Properties(working.grammar).has_hidden_left_recursion) remove_empty_rules(working);
  remove_cycles(working);

  const Properties properties(working.grammar);
  std::vector<std::vector<std::uint32_t>> groups = properties.corners.members;
  std::ranges::sort(groups);
  for (const std::vector<std::uint32_t>& members : groups) order_left_corners(working, members);
  remove_useless(working);
}

}  // namespace agw::workbench::transform
