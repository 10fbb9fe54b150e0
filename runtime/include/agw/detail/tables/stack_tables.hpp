// The LALR(1) automaton of the deterministic path. Conflicts stay in it: there the chart takes over.
#pragma once

#include <algorithm>
#include <vector>

#include "agw/detail/ids/id.hpp"

namespace agw::detail {

/// A set of token kinds in `Tables::lookaheads`.
using LookaheadId = Id<struct LookaheadTag>;
using StackStateId = Id<struct StackStateTag>;

struct StackMove {
  SymbolId symbol;
  StackStateId target;
  /// For a nonterminal: no predicted rule can take it, or an ancestor of it, after empty children. The chart
  /// keeps no record of such children, so otherwise its column does not tell which state would take the
  /// symbol.
  bool direct = false;

  static auto fields(auto& self) { return std::tie(self.symbol, self.target, self.direct); }
};

struct StackReduction {
  RuleId rule;
  LookaheadId lookahead;
  /// The tokens before which precedence allows it in some places and not in others. May be absent.
  LookaheadId undecided;

  static auto fields(auto& self) { return std::tie(self.rule, self.lookahead, self.undecided); }
};

/// A variant that a state predicts. A phrase on the stack that begins in the state belongs to it if one of
/// the `followers` comes next.
struct StackVariant {
  SymbolId symbol;
  LookaheadId followers;

  static auto fields(auto& self) { return std::tie(self.symbol, self.followers); }
};

struct StackState {
  SymbolId symbol;               ///< The symbol of every move into this state. Absent in state 0.
  std::vector<StackMove> moves;  ///< Sorted by symbol.
  std::vector<StackReduction> reductions;
  bool accepts = false;
  std::vector<StackVariant> variants;  ///< None unless precedence has split the grammar.

  static auto fields(auto& self) {
    return std::tie(self.symbol, self.moves, self.reductions, self.accepts, self.variants);
  }
};

/// Null if the state has none on the symbol.
inline const StackMove* find_move(const StackState& state, SymbolId symbol) {
  const auto before = [](const StackMove& move, SymbolId wanted) { return move.symbol < wanted; };
  const auto found = std::lower_bound(state.moves.begin(), state.moves.end(), symbol, before);
  return found != state.moves.end() && found->symbol == symbol ? &*found : nullptr;
}

/// What a reduction does to the stack. Generated code has these numbers as constants.
struct ReductionShape {
  std::uint32_t left = 0;
  std::uint32_t length = 0;    ///< In children.
  std::uint32_t kept = 0;      ///< The values of all children but the last.
  std::uint32_t consumed = 0;  ///< The values of all children.
  std::uint32_t width = 0;     ///< The values of the left side.
  bool inspects = false;       ///< The rule has `offsets` or `nonempty`, or is `adjacent`.

  friend auto operator<=>(const ReductionShape&, const ReductionShape&) = default;
  static auto fields(auto& self) {
    return std::tie(self.left, self.length, self.kept, self.consumed, self.width, self.inspects);
  }
};

struct StackRule {
  ReductionShape shape;
  /// The whole block at once. It finds the last child's values as `incoming`, and all children's values and
  /// then the offsets as `kept`. Absent where there is nothing to check, and the left side's values are the
  /// first of the children's as they lie.
  ActionId action;
  std::vector<std::uint32_t> offsets;   ///< Twice a child's position, plus one for its end.
  std::vector<std::uint32_t> nonempty;  ///< The children that must have consumed input.
  bool adjacent = false;                ///< It is a `~`.
  bool needs_chart = false;             ///< Its left side is cyclic, or has a partition whose test can fail.

  static auto fields(auto& self) {
    return std::tie(self.shape, self.action, self.offsets, self.nonempty, self.adjacent, self.needs_chart);
  }
};

/// Empty on the basic machine, and where the automaton would be too large.
struct StackTables {
  IdVector<StackStateId, StackState> states;
  IdVector<RuleId, StackRule> rules;

  static auto fields(auto& self) { return std::tie(self.states, self.rules); }
};

}  // namespace agw::detail
