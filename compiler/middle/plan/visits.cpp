#include "compiler/middle/plan/visits.hpp"

#include <algorithm>
#include <map>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/properties.hpp"
#include "compiler/middle/phases/early.hpp"
#include "compiler/middle/phases/order.hpp"
#include "compiler/middle/plan/simplify.hpp"
#include "compiler/middle/plan/variable.hpp"

namespace agw::compiler {
namespace {

class VisitPlanner {
 public:
  VisitPlanner(const PassPlanning& planning, const CoreRule& rule)
      : in_(planning), rule_(rule), left_(planning.core.symbols[rule.left]), reads_(planning.core, rule) {
    order_children();
    stages_.resize(order_.size() + 1);
    for (std::size_t stage = 0; stage < stages_.size(); ++stage) fill_stage(stage);
  }

  LateRule plan() {
    LateRule planned;
    for (const std::uint32_t slot : slots_of_phase(rule_.left, true))
      place(RuleVariable::of_attribute(self_name, slot));
    for (const auto& [cell, input] : inputs_) {
      place(cell);
      planned.inputs.push_back(input);
    }
    for (std::size_t stage = 0; stage < stages_.size(); ++stage) planned.steps.push_back(write_stage(stage));
    return planned;
  }

 private:
  /// What is done between two visits. A task with no condition computes the definition `local`.
  struct Stage {
    std::vector<Statement> tasks;
    std::vector<Expr> outputs;
  };

  std::vector<std::uint32_t> slots_of_phase(SymbolId symbol, bool inherited) const {
    std::vector<std::uint32_t> slots;
    for (std::uint32_t slot = 0; slot < in_.phases.of[symbol].size(); ++slot) {
      if (in_.phases.of[symbol][slot] == in_.phase &&
          (slot >= in_.core.symbols[symbol].attributes.size()) == inherited)
        slots.push_back(slot);
    }
    return slots;
  }

  std::vector<Expr> inherited_equations_of(std::uint32_t position) const {
    const Child& child = rule_.right[position];
    std::vector<Expr> inherited_equations;
    for (const std::uint32_t slot : slots_of_phase(child.symbol, true)) {
      inherited_equations.push_back(
          child.inherited_equations[slot - in_.core.symbols[child.symbol].attributes.size()]);
    }
    return inherited_equations;
  }

  bool is_ready(const AttributeUses& uses, std::size_t visits) const {
    const std::span<const std::uint32_t> visited(order_.data(), visits);
    return std::ranges::all_of(uses, [&](AttributeUse read) {
      return read.position == self_name || in_.phases.of[reads_.symbol_of(read)][read.slot] < in_.phase ||
             std::ranges::count(visited, read.position) > 0;
    });
  }

  /// The next child to visit is always the leftmost one whose inherited attributes can be computed by then.
  void order_children() {
    std::vector<std::uint32_t> waiting;
    for (std::uint32_t position = 0; position < rule_.right.size(); ++position) {
      if (in_.pass.symbols[rule_.right[position].symbol].active) waiting.push_back(position);
    }
    while (!waiting.empty()) {
      const auto next = std::ranges::find_if(waiting, [&](std::uint32_t position) {
        return std::ranges::all_of(inherited_equations_of(position), [&](const Expr& equation) {
          return is_ready(reads_.of(equation), order_.size());
        });
      });
      order_.push_back(*next);
      waiting.erase(next);
    }
  }

  void fill_stage(std::size_t stage) {
    for (const CoreCondition& condition : rule_.conditions) {
      const AttributeUses uses = reads_.of(condition);
      if (latest_phase(in_.phases, reads_, uses) != in_.phase || !is_ready(uses, stage) ||
          (stage > 0 && is_ready(uses, stage - 1)))
        continue;
      const Expr test = need(condition.test, stage);
      const Expr message = condition.message
                               ? need(with_definitions_inside(condition.message, rule_, in_.actions,
                                                              [&](std::uint32_t definition) {
                                                                return computed_at_.contains(definition) ||
                                                                       known_slot(definition);
                                                              }),
                                      stage)
                               : nullptr;
      stages_[stage].tasks.push_back({condition.id, test, message});
    }
    if (stage < order_.size()) {
      for (const Expr& equation : inherited_equations_of(order_[stage]))
        stages_[stage].outputs.push_back(need(equation, stage));
      return;
    }
    for (const std::uint32_t definition : strict_definitions(rule_, reads_, in_.phases, in_.phase))
      compute(definition, stage);
    for (const std::uint32_t slot : slots_of_phase(rule_.left, false))
      stages_[stage].outputs.push_back(need(rule_.results[slot], stage));
  }

  /// The attribute of `self` that an earlier phase has computed from this definition.
  std::optional<std::uint32_t> known_slot(std::uint32_t definition) const {
    for (std::uint32_t slot = 0; slot < rule_.results.size(); ++slot) {
      const Expr& result = rule_.results[slot];
      if (in_.phases.of[rule_.left][slot] < in_.phase && result->kind == ExprKind::defined &&
          result->definition() == definition)
        return slot;
    }
    return std::nullopt;
  }

  void compute(std::uint32_t definition, std::size_t stage) {
    if (!computed_at_.emplace(definition, stage).second) return;
    const Expr value = need(rule_.definitions[definition].value, stage);
    stages_[stage].tasks.push_back(
        {.value = value, .local = definition, .name = rule_.definitions[definition].name});
  }

  /// Sees to it that all that the expression reads is in the row, or is computed by this stage. In the
  /// result, an attribute of `self` is read as one of the child at `self_name`.
  Expr need(const Expr& expression, std::size_t stage) {
    return rewrite(expression, [&](const Expr& node) -> Expr {
      switch (node->kind) {
        case ExprKind::inherited_value:
          return need_attribute(
              self_name, static_cast<std::uint32_t>(left_.attributes.size()) + node->inherited_position(),
              node);
        case ExprKind::child_value:
          return need_attribute(node->child_position(), node->slot(), node);
        case ExprKind::child_place:
          return need_place(from_offsets(node, rule_, in_.core));
        case ExprKind::defined:
          return need_definition(node, stage);
        default:
          return nullptr;
      }
    });
  }

  Expr need_attribute(std::uint32_t position, std::uint32_t slot, const Expr& read) {
    const std::vector<Phase>& slots = in_.phases.of[reads_.symbol_of({position, slot})];
    if (slots[slot] < in_.phase) {
      const auto known =
          std::count_if(slots.begin(), slots.begin() + slot, [&](Phase other) { return other < in_.phase; });
      inputs_[RuleVariable::of_attribute(position, slot)] = {position, static_cast<std::uint32_t>(known)};
    }
    return read_child(position, slot, read->type, read->name);
  }

  Expr need_place(const Expr& place) {
    visit(place, [&](const Expr& node) {
      if (node->kind != ExprKind::child_place) return;
      const bool at_end = node->place() == Place::end_offset;
      inputs_[*variable_read_by(node)] = {node->child_position(), at_end ? LateInput::end : LateInput::begin};
    });
    return place;
  }

  Expr need_definition(const Expr& read, std::size_t stage) {
    if (const auto slot = known_slot(read->definition())) return need_attribute(self_name, *slot, read);
    const Expr& value = rule_.definitions[read->definition()].value;
    if (is_copy(value) && value->kind != ExprKind::child_place)
      return build::with_type(need(value, stage), read->type);
    compute(read->definition(), stage);
    last_read_[read->definition()] = stage;
    return read;
  }

  void place(const RuleVariable& cell) { row_.emplace(cell, row_.size()); }

  Expr in_row(const Expr& expression, const std::map<std::uint32_t, Local>& locals) const {
    return rewrite(expression, [&](const Expr& node) -> Expr {
      if (node->kind == ExprKind::defined && locals.contains(node->definition()))
        return build::with_type(build::local(locals.at(node->definition())), node->type);
      const auto variable = variable_read_by(node);
      const auto cell = variable ? row_.find(*variable) : row_.end();
      if (cell == row_.end()) return nullptr;
      return build::kept(cell->second, leaf_of(node));
    });
  }

  LateStep write_stage(std::size_t stage) {
    const bool last = stage == order_.size();
    const std::string when =
        last ? ", after its children" : ", before child " + std::to_string(order_[stage] + 1);
    const ActionOrigin origin =
        last ? origin_in_rule(ActionStage::leave, in_.core, rule_)
             : origin_in_rule(ActionStage::enter, in_.core, rule_, order_[stage], order_[stage] + 1);
    Action action{origin, rule_text(in_.core, rule_) + when};
    std::map<std::uint32_t, Local> locals;
    for (const Statement& task : stages_[stage].tasks) {
      Statement statement{task.condition, in_row(task.value, locals),
                          task.message ? in_row(task.message, locals) : nullptr, 0, task.name};
      if (!task.condition)
        statement.local = (locals[task.local] = in_.actions.fresh_local(task.name, task.value->type)).number;
      action.statements.push_back(std::move(statement));
    }
    for (const auto& [definition, local] : locals) {
      if (last_read_[definition] <= stage) continue;
      action.outputs.push_back(build::local(local));
      place(RuleVariable::of_definition(definition));
    }
    LateStep step{.carried = static_cast<std::uint32_t>(action.outputs.size())};
    for (const Expr& output : stages_[stage].outputs) action.outputs.push_back(in_row(output, locals));
    step.width = static_cast<std::uint32_t>(action.outputs.size());
    step.action = in_.actions.add(std::move(action));
    if (last) return step;
    step.child = order_[stage];
    for (const std::uint32_t slot : slots_of_phase(rule_.right[step.child].symbol, false))
      place(RuleVariable::of_attribute(step.child, slot));
    return step;
  }

  const PassPlanning& in_;
  const CoreRule& rule_;
  const CoreSymbol& left_;
  RuleReads reads_;
  std::vector<std::uint32_t> order_;
  std::vector<Stage> stages_;
  std::map<std::uint32_t, std::size_t> computed_at_;
  std::map<std::uint32_t, std::size_t> last_read_;
  std::map<RuleVariable, LateInput> inputs_;
  std::map<RuleVariable, std::uint32_t> row_;
};

}  // namespace

LateRule plan_visits(const PassPlanning& planning, const CoreRule& rule) {
  return VisitPlanner(planning, rule).plan();
}

}  // namespace agw::compiler
