#include "runtime/engine/late/binary_rules.hpp"

#include <algorithm>
#include <map>

namespace agw::detail {
namespace {

std::vector<Cell> inputs_of(const Task& task) {
  std::vector<Cell> inputs = task.value.inputs;
  for (const Equation& message : task.message)
    inputs.insert(inputs.end(), message.inputs.begin(), message.inputs.end());
  return inputs;
}

class Binariser {
 public:
  Binariser(const Tables& tables, RuleId rule, Phase phase)
      : tables_(tables),
        rule_(tables.rules[rule]),
        phase_(phase),
        top_(static_cast<std::uint32_t>(std::max<std::size_t>(rule_.steps.size(), 1))),
        levels_(top_, BinaryRule{.rule = rule}),
        rows_(top_) {
    const LateRule& late = tables.late.rules[rule];
    for (const std::uint32_t task : late.pass(phase)) tasks_.push_back({&late.tasks[task]});
  }

  std::vector<BinaryRule> run() && {
    find_lowest_levels();
    choose_levels();
    levels_.back().own = exchange_of(Cell::self, top_);
    for (const auto& [cell, flow] : flows_) route(cell, flow);
    for (const Placed& placed : tasks_) add_step(placed);
    for (std::uint32_t level = top_; level > 1; --level) {
      if (!levels_[level - 1].before.up.empty()) visit_levels_down_to(level - 1);
    }
    for (std::uint32_t level = 1; level < top_; ++level)
      levels_[level].can_fail |= levels_[level - 1].can_fail;
    return std::move(levels_);
  }

 private:
  struct Placed {
    const Task* task;
    std::uint32_t level = 0;
  };
  /// The level that has a cell first, and the lowest and the highest that read it.
  struct Flow {
    std::uint32_t source = 0;
    std::uint32_t lowest = UINT32_MAX;
    std::uint32_t highest = 0;
  };

  SymbolId symbol_at(std::uint32_t place) const {
    return place == Cell::self ? rule_.left : rule_.steps[place - 1].symbol;
  }

  /// Gives each task the lowest level at which all the children that it reads are there. That is 0 if it
  /// reads none.
  void find_lowest_levels() {
    std::map<Cell, std::uint32_t> lowest;
    for (Placed& placed : tasks_) {
      const Task& task = *placed.task;
      for (const Cell input : inputs_of(task)) {
        // One partial node serves phrases with different ends.
        const std::uint32_t own = input.slot == Cell::end ? top_ : lowest[input];
        placed.level = std::max(placed.level, input.place == Cell::self ? own : input.place);
      }
      if (task.kind == Task::Kind::define) lowest[task.target] = placed.level;
    }
  }

  /// Conditions and folds go as low as they can. Any other definition waits until something needs it, since
  /// a condition may guard it.
  void choose_levels() {
    for (auto placed = tasks_.rbegin(); placed != tasks_.rend(); ++placed) {
      const Task& task = *placed->task;
      const bool is_definition = task.kind == Task::Kind::define;
      if (task.target.place != Cell::self) {
        placed->level = task.target.place;
      } else if (is_definition && (!task.is_fold || placed->level == 0)) {
        placed->level = std::max(placed->level, std::min(flows_[task.target].lowest, top_));
      } else if (placed->level == 0) {
        placed->level = top_;
      }
      if (is_definition) flows_[task.target].source = placed->level;
      for (const Cell input : inputs_of(task)) note_read(input, placed->level);
    }
    const std::vector<Phase>& phases = tables_.late.symbols[rule_.left].phases;
    for (std::uint32_t slot = 0; slot < tables_.symbols[rule_.left].attributes.size(); ++slot) {
      if (phases[slot] == phase_) note_read({Cell::self, slot}, top_);
    }
  }

  void note_read(Cell cell, std::uint32_t level) {
    Flow& flow = flows_[cell];
    flow.lowest = std::min(flow.lowest, level);
    flow.highest = std::max(flow.highest, level);
  }

  /// The place of a cell in the row of a level.
  std::uint32_t in_row(std::uint32_t level, Cell cell) {
    const auto [entry, is_new] = rows_[level - 1].emplace(cell, levels_[level - 1].width);
    if (is_new) ++levels_[level - 1].width;
    return entry->second;
  }

  BinaryRule::Exchange exchange_of(std::uint32_t place, std::uint32_t level) {
    const SymbolId symbol = symbol_at(place);
    const std::vector<Phase>& phases = tables_.late.symbols[symbol].phases;
    BinaryRule::Exchange exchange;
    for (std::uint32_t slot = 0; slot < phases.size(); ++slot) {
      if (phases[slot] != phase_) continue;
      const bool is_inherited = slot >= tables_.symbols[symbol].attributes.size();
      (is_inherited ? exchange.down : exchange.up).push_back(in_row(level, {place, slot}));
    }
    return exchange;
  }

  /// Carries a cell from the level that has it to all that read it.
  void route(Cell cell, Flow flow) {
    if (flow.source == 0) {
      flow.source = cell.place == Cell::self ? top_ : cell.place;
      if (cell.is_offset() || tables_.late.symbols[symbol_at(cell.place)].phases[cell.slot] < phase_)
        levels_[flow.source - 1].known.push_back(
            {in_row(flow.source, cell), cell.place != Cell::self, cell.slot});
    }
    for (std::uint32_t level = flow.source; level > flow.lowest; --level) {
      levels_[level - 1].before.down.push_back(in_row(level, cell));
      levels_[level - 2].own.down.push_back(in_row(level - 1, cell));
    }
    for (std::uint32_t level = flow.source; level < flow.highest; ++level) {
      levels_[level - 1].own.up.push_back(in_row(level, cell));
      levels_[level].before.up.push_back(in_row(level + 1, cell));
    }
  }

  void add_step(const Placed& placed) {
    const Task& task = *placed.task;
    visit_levels_down_to(placed.level);
    BinaryRule& level = levels_[placed.level - 1];
    BinaryRule::Step step{&task};
    for (const Cell input : task.value.inputs) step.inputs.push_back(in_row(placed.level, input));
    for (const Equation& message : task.message) {
      for (const Cell input : message.inputs) step.message_inputs.push_back(in_row(placed.level, input));
    }
    step.target = task.kind == Task::Kind::define ? in_row(placed.level, task.target) : level.width++;
    if (task.kind == Task::Kind::visit) level.child = exchange_of(placed.level, placed.level);
    if (task.value.action || task.kind == Task::Kind::require) level.can_fail = true;
    level.steps.push_back(std::move(step));
  }

  /// Gives each level above this one its visit to the partial node, unless it has that.
  void visit_levels_down_to(std::uint32_t level) {
    for (; lowest_visited_ > level; --lowest_visited_) {
      BinaryRule& above = levels_[lowest_visited_ - 1];
      above.steps.push_back({.target = above.width++});
    }
  }

  const Tables& tables_;
  const Rule& rule_;
  Phase phase_;
  std::uint32_t top_;
  std::uint32_t lowest_visited_ = top_;
  std::vector<BinaryRule> levels_;
  std::vector<std::map<Cell, std::uint32_t>> rows_;
  std::vector<Placed> tasks_;
  std::map<Cell, Flow> flows_;
};

}  // namespace

const BinaryRule& BinaryRules::top_level(RuleId rule, Phase phase) {
  levels_.resize(2 * tables_.rules.size());
  std::vector<BinaryRule>& levels =
      levels_[2 * std::size_t{rule.index} + (phase == Phase::conditions ? 0 : 1)];
  if (levels.empty()) levels = Binariser(tables_, rule, phase).run();
  return levels.back();
}

}  // namespace agw::detail
