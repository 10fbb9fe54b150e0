// Builds the Schabes machine: the states, GOTOk and GOTOnk of `Tables`.
//
// Schabes (1991) has one state for each kernel dotted rule, closed under prediction. Here the closure is left
// implicit: a state lists its kernel moves, each symbol lists the predicted rules that it can begin, and the
// chart joins the two through the set of symbols that a column predicts. So the size is linear in the
// grammar. The tuned machine also merges rules while their steps are equal, and gives each state its
// lookahead.
//
// Taken literally, the paper goes wrong on empty rules: it reduces them over the item's span, takes a state
// that only predicts one for final, and gives a predicted rule the item's origin once its dot has moved over
// an empty child. Here a rule stays predicted until it has consumed input (`Entry::source`), only kernel
// rules are reduced, and the readings of the empty span are worked out apart from the items.
#pragma once

#include "compiler/middle/analysis/lalr.hpp"
#include "compiler/middle/plan/plan.hpp"

namespace agw::compiler {

/// What is known of the context-free base before the attributes are planned.
struct BaseAnalysis {
  Machine machine = Machine::tuned;
  Derivable derivable;
  FirstFollow sets;  ///< For the tuned machine.
  std::optional<Lalr> lalr;
};

BaseAnalysis analyse_base(const Core& core, Machine machine, AutomatonLimit limit);

/// The part of `build_tables` that adds the states of both machines, after the scanner, symbols and rules.
void build_machine(const Core& core, const BaseAnalysis& base, const Plan& plan, Tables& tables);

}  // namespace agw::compiler
