// Builds the LR(0) automaton of a core grammar.
#pragma once

#include <optional>

#include "compiler/middle/analysis/automaton_limit.hpp"
#include "compiler/middle/analysis/derivable.hpp"

namespace agw::compiler {

struct DottedRule {
  RuleId rule;
  std::uint32_t dot = 0;

  friend auto operator<=>(const DottedRule&, const DottedRule&) = default;
};

struct Lr0 {
  IdVector<StackStateId, StackState> states;  ///< With no lookaheads.
  IdVector<StackStateId, std::vector<DottedRule>> kernels;
};

/// Nothing if the automaton is too large to be worth building, as it is for wide-coverage grammars.
std::optional<Lr0> build_lr0(const Core& core, const Derivable& derivable, AutomatonLimit limit);

}  // namespace agw::compiler
