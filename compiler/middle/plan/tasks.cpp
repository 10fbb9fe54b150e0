#include "compiler/middle/plan/tasks.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "agw/detail/platform/call_stack.hpp"
#include "compiler/forms/expression/properties.hpp"
#include "compiler/middle/phases/early.hpp"
#include "compiler/middle/plan/equations.hpp"
#include "compiler/middle/plan/simplify.hpp"

namespace agw::compiler {
namespace {

class TaskPlanner {
 public:
  TaskPlanner(const LatePlanning& planning, const CoreRule& rule)
      : in_(planning),
        rule_(rule),
        reads_(planning.core, rule),
        text_(rule_text(planning.core, rule)),
        cells_(rule.definitions.size()) {
    late_.cells = static_cast<std::uint32_t>(symbol_at(Cell::self).slot_count());
    for (std::uint32_t place = 0; place <= rule.right.size(); ++place) {
      const CoreSymbol& symbol = symbol_at(place);
      if (place != Cell::self)
        late_.has_cells.push_back(symbol.is_terminal() && symbol.attributes.empty() ? 0 : 1);
      late_.definers.emplace_back(symbol.slot_count(), LateRule::no_task);
    }
  }

  PlannedRule plan() && {
    claim_definitions(Phase::early);
    late_.first_pass = plan_pass(Phase::conditions);
    late_.second_pass = plan_pass(Phase::rest);
    plan_demands();
    late_.passes_through = passes_through();
    return {std::move(late_), visits_once_, std::move(sources_)};
  }

 private:
  /// What a cell is to hold.
  struct Content {
    Expr value;
    TaskSource source;
    bool is_fold = false;
  };

  SymbolId id_at(std::uint32_t place) const {
    return place == Cell::self ? rule_.left : rule_.right[place - 1].symbol;
  }
  const CoreSymbol& symbol_at(std::uint32_t place) const { return in_.core.symbols[id_at(place)]; }
  bool is_slot(Cell cell) const { return cell.slot < symbol_at(cell.place).slot_count(); }
  bool is_known_before(Cell cell, Phase phase) const {
    return is_slot(cell) && in_.phases.of[id_at(cell.place)][cell.slot] < phase;
  }

  /// The slots of the phase that this rule defines at a place, with their equations.
  std::vector<std::pair<Cell, Expr>> defined_at(std::uint32_t place, Phase phase) const {
    const std::vector<Expr>& values =
        place == Cell::self ? rule_.results : rule_.right[place - 1].inherited_equations;
    auto slot = static_cast<std::uint32_t>(place == Cell::self ? 0 : symbol_at(place).attributes.size());
    std::vector<std::pair<Cell, Expr>> defined;
    for (const Expr& value : values) {
      if (in_.phases.of[id_at(place)][slot] == phase) defined.emplace_back(Cell{place, slot}, value);
      ++slot;
    }
    return defined;
  }

  /// What stands behind a read of a definition that is only a copy.
  Expr past_copies(Expr read) const {
    const TypeId type = read->type;
    while (!in_.explains && read->kind == ExprKind::defined &&
           is_copy(rule_.definitions[read->definition()].value))
      read = rule_.definitions[read->definition()].value;
    return build::with_type(read, type);
  }

  Content content_of(std::uint32_t index) const {
    const CoreDefinition& definition = rule_.definitions[index];
    // A fold may run ahead of the conditions only if it needs none of them as a guard.
    const bool is_safe =
        rule_.conditions.empty() || is_total(definition.value) || is_sum_or_product(definition.value);
    return {definition.value,
            {definition.name, definition.value->type, definition.span},
            definition.eager && is_safe};
  }

  /// A definition that gives a slot its value is kept in that slot, unless it has a cell already. A
  /// `fixpoint` attribute stays apart, since it alone may be read before it is computed.
  void claim_definitions(Phase phase) {
    for (std::uint32_t place = 0; place <= rule_.right.size(); ++place) {
      for (const auto& [cell, written] : defined_at(place, phase)) {
        const Expr value = past_copies(written);
        const FieldType& attribute = symbol_at(place).slot(cell.slot);
        if (value->kind == ExprKind::defined && !cells_[value->definition()] &&
            !symbol_at(place).seeds.contains(cell.slot)) {
          cells_[value->definition()] = cell;
          contents_[cell] = content_of(value->definition());
        } else {
          contents_[cell] = {value, {attribute.name, attribute.type}};
        }
      }
    }
  }

  Cell cell_of_definition(std::uint32_t definition) {
    if (!cells_[definition]) {
      cells_[definition] = Cell{Cell::self, late_.cells++};
      late_.definers[Cell::self].push_back(LateRule::no_task);
      contents_[*cells_[definition]] = content_of(definition);
    }
    return *cells_[definition];
  }

  Cell cell_of(const Expr& read) {
    if (read->kind == ExprKind::child_value) return {cell_place(read->child_position()), read->slot()};
    if (read->kind == ExprKind::inherited_value)
      return {Cell::self, static_cast<std::uint32_t>(rule_.results.size()) + read->inherited_position()};
    const Cell cell = cell_of_definition(read->definition());
    with_stack_room([&] { need(cell); });
    return cell;
  }

  Equation equation_of(const Expr& value, const std::string& name) {
    const Expr plain = rewrite(value, [&](const Expr& node) {
      return node->kind == ExprKind::defined ? past_copies(node) : nullptr;
    });
    const Expr with_offsets = rewrite(plain, [&](const Expr& node) {
      const bool is_text_place = node->kind == ExprKind::child_place && node->place() != Place::node;
      return is_text_place ? from_offsets(node, rule_, in_.core) : nullptr;
    });
    const auto is_at_hand = [&](Cell cell) {
      return phase_ != Phase::tree || (!in_.explains && is_known_before(cell, Phase::tree));
    };
    return plan_equation(with_offsets,
                         {symbol_at(Cell::self).name + " " + name, name + ", in " + text_,
                          [&](const Expr& read) { return cell_of(read); }, is_at_hand},
                         in_.actions);
  }

  std::uint32_t add(Task task, TaskSource source = {}) {
    late_.tasks.push_back(std::move(task));
    sources_.push_back(std::move(source));
    return static_cast<std::uint32_t>(late_.tasks.size() - 1);
  }

  /// Gives the cell its task, and puts that in the present pass after all that it reads.
  void need(Cell cell) {
    if (!is_known_before(cell, phase_)) define(cell);
  }

  void define(Cell cell) {
    if (!listed_.insert(cell).second) return;
    const Content content = contents_.at(cell);
    if (const std::uint32_t earlier = late_.definers[cell.place][cell.slot]; earlier != LateRule::no_task) {
      // A pass over the forest keeps only attributes for the next, so a `let` is computed again.
      for (const Cell input : std::vector(late_.tasks[earlier].value.inputs)) {
        if (contents_.contains(input)) with_stack_room([&] { need(input); });
      }
      return order_.push_back(earlier);
    }
    Equation value = equation_of(content.value, content.source.name);
    const std::uint32_t task =
        add({Task::Kind::define, phase_, content.is_fold, cell, {}, std::move(value)}, content.source);
    late_.definers[cell.place][cell.slot] = task;
    order_.push_back(task);
  }

  std::uint32_t add_condition(const CoreCondition& condition) {
    const Task::Kind kind = condition.kind == ConditionKind::require ? Task::Kind::require
                            : condition.kind == ConditionKind::error ? Task::Kind::error
                                                                     : Task::Kind::warning;
    Task task{.kind = kind, .phase = phase_, .condition = condition.id};
    task.value = equation_of(condition.test, kind == Task::Kind::require ? "condition" : "report");
    if (condition.message) {
      // What only the message reads is computed only if that is shown.
      const auto is_known = [&](std::uint32_t definition) {
        const std::optional<Cell> cell = cells_[definition];
        return phase_ == Phase::tree || (cell && (listed_.contains(*cell) || is_known_before(*cell, phase_)));
      };
      task.message.push_back(
          equation_of(with_definitions_inside(condition.message, rule_, in_.actions, is_known), "message"));
    }
    const std::uint32_t added = add(std::move(task));
    if (kind != Task::Kind::require) late_.demands.push_back(added);
    return added;
  }

  void begin(Phase phase) {
    phase_ = phase;
    listed_.clear();
    claim_definitions(phase);
  }

  /// Whether all the children have been visited that these uses must wait for.
  bool is_ready(const AttributeUses& uses, const std::vector<std::uint32_t>& unvisited) const {
    return std::ranges::all_of(uses, [&](AttributeUse read) {
      return in_.phases.of[reads_.symbol_of(read)][read.slot] < phase_ ||
             !std::ranges::binary_search(unvisited, read.position);
    });
  }

  /// Where every child waits, some need several visits, and the leftmost has its first.
  std::uint32_t take_next_child(std::vector<std::uint32_t>& unvisited) {
    auto next = std::ranges::find_if(unvisited, [&](std::uint32_t position) {
      return std::ranges::all_of(defined_at(cell_place(position), phase_), [&](const auto& slot) {
        return is_ready(reads_.of(slot.second), unvisited);
      });
    });
    if (next == unvisited.end()) {
      next = unvisited.begin();
      visits_once_ = false;
    }
    const std::uint32_t position = *next;
    unvisited.erase(next);
    return position;
  }

  std::vector<std::uint32_t> plan_pass(Phase phase) {
    begin(phase);
    std::vector<std::uint32_t> unvisited;
    for (std::uint32_t position = 0; position < rule_.right.size(); ++position) {
      const LateSymbol& child = in_.symbols[rule_.right[position].symbol];
      if (child.is_busy(phase) || (phase == Phase::rest && child.is_busy(Phase::tree)))
        unvisited.push_back(position);
    }
    std::vector<const CoreCondition*> unchecked;
    for (const CoreCondition& condition : rule_.conditions) {
      if (phase_of(in_.phases, reads_, condition) == phase) unchecked.push_back(&condition);
    }
    const auto check_ready = [&](bool is_report) {
      std::erase_if(unchecked, [&](const CoreCondition* condition) {
        if ((condition->kind != ConditionKind::require) != is_report ||
            !is_ready(reads_.of(*condition), unvisited))
          return false;
        const std::uint32_t task = add_condition(*condition);
        order_.push_back(task);
        return true;
      });
    };

    for (check_ready(false); !unvisited.empty(); check_ready(false)) {
      const std::uint32_t place = cell_place(take_next_child(unvisited));
      for (const auto& [cell, value] : defined_at(place, phase)) need(cell);
      const Phase purpose = in_.symbols[id_at(place)].is_busy(phase) ? phase : Phase::tree;
      order_.push_back(add({.kind = Task::Kind::visit, .phase = purpose, .target = {place}}));
    }
    for (const std::uint32_t definition : strict_definitions(rule_, reads_, in_.phases, phase))
      need(cell_of_definition(definition));
    for (const auto& [cell, value] : defined_at(Cell::self, phase)) need(cell);
    check_ready(true);
    return std::exchange(order_, {});
  }

  void plan_demands() {
    begin(Phase::tree);
    for (const CoreCondition& condition : rule_.conditions) {
      if (phase_of(in_.phases, reads_, condition) != Phase::tree) continue;
      const std::uint32_t task = add_condition(condition);
      if (condition.kind == ConditionKind::require) late_.checks.push_back(task);
    }
    const auto demand = [&](Cell cell) {
      need(cell);
      if (!is_known_before(cell, Phase::tree)) late_.demands.push_back(late_.definers[cell.place][cell.slot]);
    };
    for (const std::uint32_t definition : strict_definitions(rule_, reads_, in_.phases, Phase::tree)) {
      if (!reads_node(in_.phases, reads_, reads_.of_definition(definition)))
        demand(cell_of_definition(definition));
    }
    for (std::uint32_t place = 0; place <= rule_.right.size(); ++place) {
      for (const auto& [cell, value] : defined_at(place, Phase::tree)) {
        const bool is_lazy = in_.phases.reads_node[id_at(place)][cell.slot] || symbol_at(place).is_part();
        is_lazy ? need(cell) : demand(cell);
      }
    }
    if (!in_.explains) return;
    for (const auto& [cell, value] : defined_at(Cell::self, Phase::early)) define(cell);
  }

  /// Whether the passes only copy each slot to the same slot of the only child, or back.
  bool passes_through() const {
    if (rule_.right.size() != 1 || symbol_at(1).is_terminal() ||
        in_.phases.of[rule_.left] != in_.phases.of[id_at(1)] ||
        in_.symbols[rule_.left].busy != in_.symbols[id_at(1)].busy)
      return false;
    return std::ranges::all_of(late_.tasks, [](const Task& task) {
      if (task.kind == Task::Kind::visit || task.phase == Phase::tree) return true;
      return task.kind == Task::Kind::define && !task.value.action &&
             task.value.inputs.front() == Cell{1 - task.target.place, task.target.slot};
    });
  }

  const LatePlanning& in_;
  const CoreRule& rule_;
  RuleReads reads_;
  std::string text_;
  LateRule late_;
  std::vector<TaskSource> sources_;
  std::vector<std::optional<Cell>> cells_;  ///< Of the definitions.
  std::map<Cell, Content> contents_;

  bool visits_once_ = true;
  Phase phase_ = Phase::early;
  std::set<Cell> listed_;
  std::vector<std::uint32_t> order_;
};

}  // namespace

PlannedRule plan_tasks(const LatePlanning& planning, const CoreRule& rule) {
  return TaskPlanner(planning, rule).plan();
}

}  // namespace agw::compiler
