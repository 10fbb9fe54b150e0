#include "compiler/middle/precedence/dangling.hpp"

#include <algorithm>

#include "compiler/middle/precedence/edges.hpp"

namespace agw::compiler {

DanglingRules::DanglingRules(const Core& core, const Levels& levels, ProductionAutomaton& automaton)
    : core_(core), levels_(levels), automaton_(automaton), rules_(rules_by_left(core)) {
  for (const RuleId rule : core.rules.ids()) find_forks(rule);
}

void DanglingRules::find_forks(RuleId id) {
  const CoreRule& rule = core_.rules[id];
  const Edges edges = edges_of(core_, rule);
  const std::size_t length = edges.length;
  States states = automaton_.start(rule.left);
  for (std::size_t position = 0; !states.empty() && position <= length; ++position) {
    const bool contested =
        std::ranges::any_of(states, [&](auto state) { return automaton_.meets_level(state); });
    const bool may_end = std::ranges::any_of(states, [&](auto state) { return automaton_.can_end(state); });
    if (contested && states.size() > 1 && (may_end || position == length)) uneven_.insert(rule.source);
    if (position == length) {
      if (contested && edges.level != 0) short_forms_[{states, edges.level}].push_back(id);
      return;
    }
    const auto tokens =
        can_end(states) ? first_tokens(std::span(rule.right).subspan(position)) : std::nullopt;
    const auto loses = [&](auto state) {
      const std::vector<Level>& levels = automaton_.levels(state);
      return !levels.empty() && std::ranges::all_of(levels, [&](Level level) {
        return decides(level, *tokens, Decision::reduce);
      });
    };
    if (tokens && std::ranges::all_of(states, loses))
      losing_long_forms_[{states, automaton_.levels(states.front()).front(), *tokens}].push_back(id);
    states = automaton_.after(states, rule.right[position].symbol);
  }
}

std::optional<DanglingRules::Tokens> DanglingRules::first_tokens(std::span<const Child> children) {
  const auto first =
      std::ranges::find_if(children, [&](const Child& child) { return !core_.symbols[child.symbol].guard; });
  if (first == children.end()) return std::nullopt;
  const SymbolId symbol = first->symbol;
  if (core_.symbols[symbol].level != 0) return Tokens{symbol};
  if (!core_.symbols[symbol].is_part() && core_.symbols[symbol].tail != Tail::present) return std::nullopt;

  // The rule of a further round begins with the list itself, and finds the empty set that is entered here.
  const auto [entry, is_new] = first_tokens_.try_emplace(symbol, Tokens());
  if (!is_new) return entry->second;
  Tokens tokens;
  for (const RuleId rule : rules_[symbol]) {
    std::optional<Tokens> more = first_tokens(core_.rules[rule].right);
    if (!more) return entry->second = std::nullopt;
    tokens.merge(*more);
  }
  return entry->second = tokens;
}

bool DanglingRules::can_end(const States& states) const {
  return !states.empty() &&
         std::ranges::all_of(states, [&](auto state) { return automaton_.can_end(state); });
}

bool DanglingRules::decides(Level rule, const Tokens& tokens, Decision decision) const {
  return std::ranges::all_of(
      tokens, [&](SymbolId token) { return levels_.decide(rule, core_.symbols[token].level) == decision; });
}

bool DanglingRules::can_take_over(const States& inner, const States& outer, const Tokens& tokens) {
  for (const auto winner : inner) {
    for (const auto loser : outer) {
      for (const SymbolId token : tokens) {
        if (!automaton_.can_take_over(winner, loser, token)) return false;
      }
    }
  }
  return true;
}

void DanglingRules::ban(const std::vector<RuleId>& rules, const Fork& fork, const Tokens& tokens,
                        std::vector<Ban>& bans) const {
  for (const RuleId rule : rules) {
    for (const SymbolId token : tokens) bans.push_back({rule, fork.level, core_.symbols[token].level});
  }
}

std::vector<DanglingRules::Ban> DanglingRules::bans_after(const CoreRule& rule, std::size_t position,
                                                          const States& states) {
  std::vector<Ban> bans;
  if (states.empty()) return bans;
  const std::span<const Child> rest = std::span(rule.right).subspan(position + 1);

  if (const auto tokens = can_end(states) ? first_tokens(rest) : std::nullopt) {
    for (const auto& [fork, rules] : short_forms_) {
      if (decides(fork.level, *tokens, Decision::shift) && can_take_over(fork.states, states, *tokens))
        ban(rules, fork, *tokens, bans);
    }
  }
  if (!core_.symbols[rule.left].is_part() && position + 1 == edges_of(core_, rule).length) {
    for (const auto& [fork, rules] : losing_long_forms_) {
      if (can_take_over(states, fork.states, fork.tokens)) ban(rules, fork, fork.tokens, bans);
    }
  }
  std::stable_sort(bans.begin(), bans.end());
  return bans;
}

}  // namespace agw::compiler
