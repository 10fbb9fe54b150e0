// Builds the LALR(1) automaton of a core grammar, with lookahead sets after DeRemer and Pennello (1982).
//
// The states are those of the grammar as it was before precedence split its symbols into variants, so levels
// add none. The variants decide the actions. Each is followed through the automaton from the states that
// predict it, and a shift or a lookahead is kept only if some variant needs it. What remains is yacc's
// settled table, except where yacc would lose a sentence: there both actions stay.
//
// A stack entry does not say which variants its phrase belongs to. It need not, by this invariant: a phrase
// belongs to every variant that is predicted where it begins and that the next token can follow. A reduction
// that would break the invariant is marked as undecided for that token, and is left to the chart.
#pragma once

#include "compiler/middle/analysis/first_follow.hpp"
#include "compiler/middle/analysis/lr0.hpp"

namespace agw::compiler {

/// The sets are over `FirstFollow::terminals`. The states have no lookahead ids yet.
struct Lalr : Lr0 {
  IdVector<StackStateId, std::vector<BitSet>> lookaheads;  ///< For each reduction of each state.
  // These two have nothing in them unless the grammar has variants.
  IdVector<StackStateId, std::vector<BitSet>> undecided;  ///< For each reduction of each state.
  IdVector<StackStateId, std::vector<BitSet>> followers;  ///< For each of `StackState::variants`.
};

/// Nothing if the automaton passes the limit. A reduction names the first instance of its rule.
std::optional<Lalr> build_lalr(const Core& core, const Derivable& derivable, const FirstFollow& sets,
                               AutomatonLimit limit);

}  // namespace agw::compiler
