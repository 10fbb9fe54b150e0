// The attribute plan: for every dot of every rule, what is checked there and what the item keeps.
#pragma once

#include "compiler/lower/core.hpp"
#include "compiler/plan/action.hpp"

namespace agw::compiler {

struct RulePlan {
  std::vector<Step> steps;
  std::vector<Best> best;  ///< For the item after each step.
  ActionId empty_action;
};

struct Plan {
  Actions actions;  ///< Equal actions are one, so that rules with equal prefixes have equal steps.
  IdVector<RuleId, RulePlan> rules;
  IdVector<SymbolId, ActionId> classifiers;
  IdVector<RuleId, StackRule> stack_rules;  ///< If they were asked for.
};

/// Adds locals and types to the core's program.
Plan plan_attributes(Core& core, bool for_stack);

}  // namespace agw::compiler
