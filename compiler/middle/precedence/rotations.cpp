#include "compiler/middle/precedence/rotations.hpp"

#include <algorithm>

namespace agw::compiler {

Rotations::Rotations(const Core& core, const IdVector<RuleId, Edges>& edges,
                     const ProductionAutomaton& automaton, const TokenKinds& kinds)
    : core_(core), edges_(edges), automaton_(automaton), kinds_(kinds) {
  if (std::ranges::all_of(edges, [](const Edges& rule) { return rule.excluded.empty(); })) return;
  derivable_ = find_derivable(core);
  sets_ = find_first_follow(core, derivable_);
}

/// A `%not` refuses a token however it is read, so it also bars the other terminals that match the same text.
BitSet Rotations::widened(const std::vector<SymbolId>& excluded) const {
  BitSet tokens(sets_.terminals.size());
  for (const std::vector<SymbolId>& kind : kinds_) {
    if (std::ranges::find_first_of(kind, excluded) == kind.end()) continue;
    for (const SymbolId terminal : kind) tokens |= sets_.first[terminal];
  }
  return tokens;
}

bool Rotations::add_first(const CoreRule& rule, std::size_t position, BitSet& tokens) const {
  for (const Child& child : std::span(rule.right).subspan(position)) {
    tokens |= sets_.first[child.symbol];
    if (!derivable_.nullable(child)) return false;
  }
  return true;
}

bool Rotations::can_follow(const CoreRule& rule, const std::vector<SymbolId>& excluded) const {
  BitSet first(sets_.terminals.size());
  return !add_first(rule, 1, first) && !first.intersects(widened(excluded));
}

bool Rotations::can_take_operators(SymbolId operand) {
  const auto [verdict, is_new] = verdicts_.try_emplace(operand);
  if (!is_new) return verdict->second;

  BitSet others(sets_.terminals.size());
  std::vector<SymbolId> excluded;
  IdVector<SymbolId, bool> ends_in_operand(core_.symbols.size());
  ends_in_operand[operand] = true;
  for (bool grown = true; std::exchange(grown, false);) {
    for (const RuleId id : core_.rules.ids()) {
      const CoreRule& rule = core_.rules[id];
      for (std::size_t position = 0; position < rule.right.size(); ++position) {
        if (!ends_in_operand[rule.right[position].symbol]) continue;
        BitSet next(sets_.terminals.size());
        const bool can_end = add_first(rule, position + 1, next);
        const bool is_operator = position == 0 && rule.right.front().symbol == operand &&
                                 (rule.left == operand || automaton_.host(rule.left) == operand);
        if (!is_operator) others |= next;
        if (!can_end) continue;
        excluded.insert(excluded.end(), edges_[id].excluded.begin(), edges_[id].excluded.end());
        if (!ends_in_operand[rule.left]) ends_in_operand[rule.left] = grown = true;
      }
    }
  }
  return verdict->second = !others.intersects(widened(excluded));
}

}  // namespace agw::compiler
