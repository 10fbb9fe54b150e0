#include "workbench/lab/lr_automaton.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace agw::workbench::lab {

LrAutomaton::LrAutomaton(const Problem& problem)
    : problem_(problem),
      sets_(find_first_follow(problem.grammar, problem.derivable)),
      member_of_(problem.grammar.symbols.size()) {
  for (std::size_t member = 1; member < sets_.terminals.size(); ++member)
    member_of_[sets_.terminals[member]] = member;
  number_of({DottedRule{}});
  move(start, problem.grammar.starts.front());
}

std::optional<std::uint32_t> LrAutomaton::move(std::uint32_t state, SymbolId symbol) {
  const auto successor = states_[state].successors.find(symbol);
  if (successor == states_[state].successors.end()) return std::nullopt;
  return number_of(successor->second);
}

std::vector<RuleId> LrAutomaton::reductions(std::uint32_t state, Position position) const {
  std::vector<RuleId> rules;
  for (const RuleId rule : states_[state].complete) {
    if (may_follow(problem_.grammar.rules[rule].left, position) && problem_.applies(rule, position))
      rules.push_back(rule);
  }
  return rules;
}

std::vector<std::string> LrAutomaton::describe() const {
  std::vector<std::string> lines;
  for (const LrState& state : states_) {
    std::string line = fmt::format("{}:", lines.size());
    for (const DottedRule& dotted : state.kernel) {
      line += &dotted == &state.kernel.front() ? " " : " ; ";
      line += dotted.rule ? problem_.production(dotted.rule, dotted.dot)
                          : dotted_text("φ", {problem_.name(problem_.grammar.starts.front())}, dotted.dot);
    }
    lines.push_back(std::move(line));
  }
  return lines;
}

std::uint32_t LrAutomaton::number_of(const Kernel& kernel) {
  const auto [entry, is_new] = numbers_.try_emplace(kernel, states_.size());
  if (!is_new) return entry->second;

  LrState& state = states_.emplace_back(LrState{kernel});
  Kernel closure = kernel;
  for (std::size_t index = 0; index < closure.size(); ++index) {
    const DottedRule dotted = closure[index];
    const SymbolId next = after_dot(dotted);
    if (!next) {
      if (dotted.rule) state.complete.push_back(dotted.rule);
      continue;
    }
    Kernel& successor = state.successors[next];
    if (successor.empty()) {
      for (const RuleId rule : problem_.rules_of[next]) closure.push_back({rule, 0});
    }
    successor.push_back({dotted.rule, dotted.dot + 1});
  }
  for (auto& [symbol, successor] : state.successors) std::sort(successor.begin(), successor.end());
  return entry->second;
}

SymbolId LrAutomaton::after_dot(DottedRule dotted) const {
  if (!dotted.rule) return dotted.dot == 0 ? problem_.grammar.starts.front() : SymbolId();
  const std::vector<Child>& right = problem_.grammar.rules[dotted.rule].right;
  return dotted.dot < right.size() ? right[dotted.dot].symbol : SymbolId();
}

bool LrAutomaton::may_follow(SymbolId symbol, Position position) const {
  const BitSet& follow = sets_.follow[symbol];
  if (position == problem_.length()) return follow.contains(0);
  return std::ranges::any_of(problem_.terminals_at(position), [&](SymbolId terminal) {
    return member_of_[terminal] != 0 && follow.contains(member_of_[terminal]);
  });
}

}  // namespace agw::workbench::lab
