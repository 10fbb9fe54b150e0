#include "compiler/middle/plan/schedule.hpp"

#include <algorithm>
#include <map>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/properties.hpp"
#include "compiler/middle/lower/monotone.hpp"
#include "compiler/middle/plan/simplify.hpp"
#include "compiler/middle/plan/variable.hpp"

namespace agw::compiler {
namespace {

/// What an item may have to keep. The offsets of the rule's own span are always at hand.
std::optional<RuleVariable> variable_of(const Expr& node) {
  const std::optional<RuleVariable> variable = variable_read_by(node);
  return variable && variable->child != self_name ? variable : std::nullopt;
}

class Scheduler {
 public:
  Scheduler(const CoreRule& rule, const Core& core, ActionSet& actions)
      : rule_(simplify(rule, core)),
        core_(core),
        actions_(actions),
        last_(std::max<std::size_t>(rule.right.size(), 1)),
        tasks_(last_ + 1),
        computed_at_(rule_.definitions.size()) {
    for (const CoreDefinition& definition : rule_.definitions)
      ready_.push_back(ready_dot(definition.value, rule_, ready_));
    assign_dots();
    for (const Expr& result : rule_.results) note_reads(result, last_);
  }

  std::vector<ScheduledStep> steps() {
    std::vector<ScheduledStep> steps;
    for (std::size_t dot = 1; dot <= last_; ++dot) {
      Action& action = steps.emplace_back(step_to(dot)).action;
      // Most steps of a long rule do nothing, and its text at every dot would be quadratic.
      if (action.is_empty()) continue;
      action.comment = rule_text(core_, rule_, std::min(dot, rule_.right.size()));
      action.origin = dot == last_ ? origin_in_rule(ActionStage::complete, core_, rule_)
                                   : origin_in_rule(ActionStage::advance, core_, rule_,
                                                    dot - std::min(dot, ActionOrigin::most_children), dot);
    }
    return steps;
  }

  Action whole(StackRule& stacked) {
    ReductionShape& shape = stacked.shape;
    shape = {rule_.left.index, static_cast<std::uint32_t>(rule_.right.size())};
    for (std::uint32_t child = 0; child < shape.length; ++child) {
      shape.kept = shape.consumed;
      for (std::uint32_t slot = 0; slot < core_.symbols[rule_.right[child].symbol].attributes.size();
           ++slot, ++shape.consumed) {
        // The last child's values are read as incoming, so here they only take up their slots.
        kept_.push_back(child + 1 < shape.length ? RuleVariable::of_attribute(child, slot)
                                                 : RuleVariable{.kind = ExprKind::incoming});
      }
      if (rule_.right[child].nonempty) stacked.nonempty.push_back(child);
    }
    for (const auto& [variable, lifetime] : lifetimes_) {
      if (variable.kind != ExprKind::child_place || variable.child + 1 == shape.length) continue;
      kept_.push_back(variable);
      stacked.offsets.push_back(2 * variable.child + (variable.place == Place::end_offset ? 1 : 0));
    }
    shape.width = static_cast<std::uint32_t>(rule_.results.size());
    shape.inspects = !stacked.offsets.empty() || !stacked.nonempty.empty();

    Action action{origin_in_rule(ActionStage::reduce, core_, rule_), rule_text(core_, rule_)};
    for (const std::vector<Task>& tasks : tasks_) {
      for (const Task& task : tasks) action.statements.push_back(statement(task));
    }
    for (const Expr& result : rule_.results) action.outputs.push_back(in_action(result));
    return action;
  }

 private:
  /// A condition or, if there is none, a definition.
  struct Task {
    CoreCondition condition;
    std::uint32_t definition = 0;
  };
  struct Lifetime {
    Expr read;
    std::size_t last_read = 0;
  };

  std::size_t dot_of(const CoreCondition& condition) const {
    const std::size_t message = condition.message ? ready_dot(condition.message, rule_, ready_) : 0;
    return std::max({ready_dot(condition.test, rule_, ready_), message, std::size_t{1}});
  }

  void assign_dots() {
    std::vector<std::vector<CoreCondition>> conditions_at(last_ + 1);
    std::size_t last_condition = 0;
    for (const CoreCondition& condition : rule_.conditions) {
      const std::size_t dot = dot_of(condition);
      conditions_at[dot].push_back(condition);
      last_condition = std::max(last_condition, dot);
    }
    for (std::size_t dot = 1; dot <= last_; ++dot) {
      for (const CoreCondition& condition : conditions_at[dot]) {
        compute_needs(condition.test, dot);
        note_reads(condition.test, dot);
        const Expr message = condition.message ? self_contained(condition.message) : nullptr;
        if (message) note_reads(message, dot);
        tasks_[dot].push_back({{condition.id, condition.test, message}});
      }
      for (std::uint32_t definition = 0; definition < rule_.definitions.size(); ++definition) {
        const bool safe = dot >= last_condition || cannot_fail(definition);
        if (dot == last_ || (rule_.definitions[definition].eager && ready_[definition] <= dot && safe)) {
          compute(definition, dot);
        }
      }
    }
  }

  /// Whether the definition may run before a condition that might have guarded it.
  bool cannot_fail(std::uint32_t definition) const {
    const Expr& value = rule_.definitions[definition].value;
    bool safe =
        is_total(value) || (is_sum_or_product(value) && std::ranges::all_of(value->operands, is_total));
    visit(value, [&](const Expr& node) {
      if (node->kind == ExprKind::defined && !computed_at_[node->definition()]) safe = false;
    });
    return safe;
  }

  void compute(std::uint32_t definition, std::size_t dot) {
    if (computed_at_[definition]) return;
    computed_at_[definition] = dot;
    compute_needs(rule_.definitions[definition].value, dot);
    note_reads(rule_.definitions[definition].value, dot);
    tasks_[dot].push_back({{}, definition});
  }

  void compute_needs(const Expr& expression, std::size_t dot) {
    visit(expression, [&](const Expr& node) {
      if (node->kind == ExprKind::defined) compute(node->definition(), dot);
    });
  }

  void note_reads(const Expr& expression, std::size_t dot) {
    visit(expression, [&](const Expr& node) {
      if (const auto variable = variable_of(node)) {
        Lifetime& lifetime = lifetimes_[*variable];
        lifetime = {node, std::max(lifetime.last_read, dot)};
      }
    });
  }

  Expr self_contained(const Expr& message) {
    return with_definitions_inside(message, rule_, actions_, [&](std::uint32_t definition) {
      return computed_at_[definition].has_value();
    });
  }

  /// The expression as the action that is being written sees it.
  Expr in_action(const Expr& expression) const {
    return rewrite(expression, [&](const Expr& node) -> Expr {
      const bool at_end = node->kind == ExprKind::child_place && node->place() == Place::end_offset;
      const auto variable = variable_of(node);
      if (!variable) {
        if (node->kind != ExprKind::child_place) return nullptr;
        return build::boundary(at_end ? Boundary::end : Boundary::begin, leaf_of(node));
      }
      if (const auto kept = std::find(kept_.begin(), kept_.end(), *variable); kept != kept_.end()) {
        return build::kept(static_cast<std::size_t>(kept - kept_.begin()), leaf_of(node));
      }
      if (node->kind == ExprKind::defined)
        return build::local({locals_.at(node->definition()), node->name, node->type});
      if (node->kind == ExprKind::child_value) return build::incoming(node->slot(), leaf_of(node));
      return build::boundary(at_end ? Boundary::child_end : Boundary::child_begin, leaf_of(node));
    });
  }

  Statement statement(const Task& task) {
    if (const CoreCondition& condition = task.condition; condition.id) {
      return {condition.id, in_action(condition.test),
              condition.message ? in_action(condition.message) : nullptr};
    }
    const CoreDefinition& definition = rule_.definitions[task.definition];
    const Local local = actions_.fresh_local(definition.name, definition.value->type);
    locals_[task.definition] = local.number;
    return {.value = in_action(definition.value), .local = local.number, .name = local.name};
  }

  ScheduledStep step_to(std::size_t dot) {
    ScheduledStep step;
    for (const Task& task : tasks_[dot]) step.action.statements.push_back(statement(task));
    if (dot == last_) {
      for (const Expr& result : rule_.results) step.action.outputs.push_back(in_action(result));
      return step;
    }
    std::vector<RuleVariable> kept;
    for (const auto& [variable, lifetime] : lifetimes_) {
      const Expr& read = lifetime.read;
      const bool defined = read->kind == ExprKind::defined;
      if ((defined ? computed_at_[variable.definition].value() : variable.child + 1) > dot ||
          lifetime.last_read <= dot)
        continue;
      if (defined && only_feeds_preference(core_, rule_, read)) {
        step.best = {static_cast<std::uint32_t>(kept.size()), core_.symbols[rule_.left].preferred.maximum};
      }
      kept.push_back(variable);
      step.action.outputs.push_back(in_action(read));
    }
    kept_ = std::move(kept);
    return step;
  }

  CoreRule rule_;
  const Core& core_;
  ActionSet& actions_;
  std::size_t last_;
  std::vector<std::vector<Task>> tasks_;  ///< By dot.
  std::vector<std::size_t> ready_;
  std::vector<std::optional<std::size_t>> computed_at_;
  std::map<RuleVariable, Lifetime> lifetimes_;
  std::map<std::uint32_t, std::uint32_t> locals_;  ///< The local of each definition.
  std::vector<RuleVariable> kept_;                 ///< By the item before the step that is being written.
};

}  // namespace

std::vector<ScheduledStep> schedule(const CoreRule& rule, const Core& core, ActionSet& actions) {
  return Scheduler(rule, core, actions).steps();
}

Action schedule_whole(const CoreRule& rule, const Core& core, ActionSet& actions, StackRule& stacked) {
  return Scheduler(rule, core, actions).whole(stacked);
}

}  // namespace agw::compiler
