// The attribute plan: for every dot of every rule, what is checked there and what the item keeps.
#pragma once

#include "compiler/forms/core/core.hpp"
#include "compiler/middle/plan/action_set.hpp"

namespace agw::compiler {

struct RulePlan {
  std::vector<Step> steps;
  std::vector<Best> best;  ///< For the item after each step.
  ActionId empty_action;
};

struct Plan {
  IdVector<RuleId, RulePlan> rules;
  IdVector<SymbolId, ActionId> classifiers;
  IdVector<SymbolId, ActionId> labels;
  std::vector<LatePass> late;
  IdVector<RuleId, StackRule> stack_rules;  ///< If they were asked for.
};

/// Plans the parse itself, for a core with only early attributes. Adds locals and types to the core's
/// program.
Plan plan_attributes(Core& core, bool for_stack, ActionSet& actions);

}  // namespace agw::compiler
