// The attribute plan: for every dot of every rule, what is checked there and what the item keeps.
#pragma once

#include "compiler/forms/actions/action.hpp"
#include "compiler/middle/phases/early.hpp"
#include "compiler/middle/plan/late_passes.hpp"

namespace agw::compiler {

struct RulePlan {
  std::vector<Step> steps;
  std::vector<Best> best;  ///< For the item after each step.
  ActionId empty_action;
};

struct Plan {
  Actions actions;
  IdVector<RuleId, RulePlan> rules;
  IdVector<SymbolId, ActionId> classifiers;
  IdVector<SymbolId, ActionId> labels;
  std::vector<ActionId> closings;  ///< For each `until`.
  LatePlan late;
  IdVector<ActionId, detail::SplitAction> splits;
  IdVector<RuleId, StackRule> stack_rules;  ///< If they were asked for.
};

/// Every action of a grammar, and where each is run. With `for_stack`, each rule is planned a second time, as
/// one action for the deterministic path. `explains` is as in CompileOptions.
Plan plan_actions(const Grammar& grammar, const PhasedCore& core, bool for_stack, bool explains = false);

}  // namespace agw::compiler
