#include "compiler/middle/plan/plan.hpp"

#include <set>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/properties.hpp"
#include "compiler/middle/analysis/unsplit.hpp"
#include "compiler/middle/plan/closings.hpp"
#include "compiler/middle/plan/labels.hpp"
#include "compiler/middle/plan/pieces.hpp"
#include "compiler/middle/plan/schedule.hpp"

namespace agw::compiler {
namespace {

/// Maps equivalent readings to equal values: a partitioned attribute becomes its class, and the preferred
/// one 0.
Action classifier(const CoreSymbol& symbol, const TypeTable& types) {
  Action action{{ActionStage::classify, symbol.name}, "The class of a reading of " + symbol.name};
  for (const FieldType& attribute : symbol.attributes) {
    action.outputs.push_back(build::incoming(action.outputs.size(), {attribute.type, attribute.name}));
  }
  for (const CorePartition& partition : symbol.partitions) {
    const FieldType& attribute = symbol.attributes[partition.slot];
    Expr& output = action.outputs[partition.slot];
    output = build::let({partition.local, attribute.name, attribute.type}, output, partition.class_of);
  }
  if (symbol.preferred) action.outputs[symbol.preferred.slot] = build::integer(types, 0);
  return action;
}

/// Whether the action only gives the children's values, in the order in which they lie on the stack.
bool leaves_values_in_place(const Action& action, const ReductionShape& shape) {
  for (std::uint32_t slot = 0; slot < action.outputs.size(); ++slot) {
    const Expression& output = *action.outputs[slot];
    const bool kept = output.kind == ExprKind::kept && output.slot() == slot && slot < shape.kept;
    if (!kept && (output.kind != ExprKind::incoming || shape.kept + output.slot() != slot)) return false;
  }
  return action.statements.empty();
}

StackRule plan_for_stack(const CoreRule& rule, const Core& core, ActionSet& actions) {
  CoreRule unsplit = rule;
  unsplit.left = core.unsplit(rule.left);
  unsplit.right.resize(stack_children(core, rule).size());
  StackRule stacked;
  Action action = schedule_whole(unsplit, core, actions, stacked);
  if (!leaves_values_in_place(action, stacked.shape)) stacked.action = actions.add(std::move(action));
  if (const std::optional<Guard>& guard = core.symbols[rule.left].guard; guard && guard->adjacent) {
    stacked.adjacent = stacked.shape.inspects = true;
  }
  for (const CorePartition& partition : core.symbols[rule.left].partitions) {
    if (!is_total(partition.class_of)) stacked.needs_chart = true;
  }
  return stacked;
}

RulePlan plan_for_chart(const CoreRule& rule, const Core& core, ActionSet& actions) {
  RulePlan planned{.best = std::vector<Best>(rule.right.size())};
  planned.steps.reserve(rule.right.size());
  for (const Child& child : rule.right) planned.steps.push_back({child.symbol, {}, 0, child.nonempty});
  if (rule.definitions.empty() && rule.results.empty() && rule.conditions.empty()) return planned;

  std::size_t position = 0;
  for (ScheduledStep& step : schedule(rule, core, actions)) {
    const auto width = static_cast<std::uint32_t>(step.action.outputs.size());
    const ActionId action = actions.add(std::move(step.action));
    if (rule.right.empty()) return {.empty_action = action};
    planned.steps[position].action = action;
    planned.steps[position].width = width;
    planned.best[position++] = step.best;
  }
  return planned;
}

/// What the parse itself runs, for a core with only early attributes.
Plan plan_parse(const Core& core, bool for_stack, ActionSet& actions) {
  Plan plan;
  plan.rules.reserve(core.rules.size());
  std::set<RuleId> stacked;
  for (const CoreRule& rule : core.rules) {
    // The stack reduces only the first instance of each rule.
    const bool is_first = is_instance(core, rule) && (!rule.unsplit || stacked.insert(rule.unsplit).second);
    if (for_stack)
      plan.stack_rules.add(is_first ? plan_for_stack(rule, core, actions) : StackRule{.needs_chart = true});
    plan.rules.add(plan_for_chart(rule, core, actions));
  }
  for (const CoreSymbol& symbol : core.symbols) {
    plan.classifiers.push_back(symbol.chooses() ? actions.add(classifier(symbol, core.program.types))
                                                : ActionId());
  }
  return plan;
}

}  // namespace

Plan plan_actions(const Grammar& grammar, const PhasedCore& core, bool for_stack, bool explains) {
  ActionSet actions(core.whole().program);
  Plan plan = plan_parse(core.early, for_stack, actions);
  plan.late = plan_late_passes(grammar, core.whole(), core.phases, explains, actions);
  plan.labels = plan_labels(grammar, core.early, actions);
  plan.closings = plan_closings(grammar, actions);
  plan.splits = split_actions(actions);
  plan.actions = std::move(actions).take();
  return plan;
}

}  // namespace agw::compiler
