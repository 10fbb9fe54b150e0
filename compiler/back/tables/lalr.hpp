// Builds the LALR(1) automaton of a core grammar, with DeRemer and Pennello's (1982) lookahead sets.
#pragma once

#include <optional>

#include "compiler/back/tables/automaton_limit.hpp"
#include "compiler/middle/analysis/first_follow.hpp"

namespace agw::compiler {

struct Lalr {
  IdVector<StackStateId, StackState> states;  ///< With no lookahead ids yet.
  /// For each reduction of each state, over `FirstFollow::terminals`.
  IdVector<StackStateId, std::vector<BitSet>> lookaheads;
};

/// Nothing if the automaton is too large to be worth building, as it is for wide-coverage grammars.
std::optional<Lalr> build_lalr(const Core& core, const Derivable& derivable, const FirstFollow& sets,
                               AutomatonLimit limit);

}  // namespace agw::compiler
