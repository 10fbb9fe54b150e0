#include "runtime/engine/tree/sweep.hpp"

#include <algorithm>

#include "agw/detail/value/unknown.hpp"
#include "runtime/engine/derive/pending.hpp"
#include "runtime/engine/derive/trip_log.hpp"

namespace agw::detail {

/// Throws Failure, unless the input is mended.
[[gnu::always_inline]] inline Value Sweep::apply(ActionId action) {
  ++evaluations_;
  try {
    return document_.apply(action, reinterpret_cast<const Value*>(inputs_.data()));
  } catch (const Failure&) {
    if (!document_.is_mended) throw;
    return unknown_value();
  }
}

[[gnu::always_inline]] inline bool Sweep::accept(const Task& task, Value value, const TreePlace* places) {
  if (task.kind == Task::Kind::define) [[likely]] {
    document_.tree.cells[places[task.target.place].first_cell + task.target.slot] = std::move(value);
  } else if (task.kind == Task::Kind::require) {
    if (is_unknown(value) || value.as_bool()) return true;
    TripLog::note(task.condition);
    return false;
  } else {
    evaluator_.raise(document_, task, value, reports_);
  }
  return true;
}

[[gnu::always_inline]] inline bool Sweep::perform(const Task& task, const TreePlace* places) {
  const AttributedTree& tree = document_.tree;
  const std::vector<Cell>& cells = task.value.inputs;
  if (inputs_.size() < cells.size()) inputs_.resize(cells.size());
  Borrowed* input = inputs_.data();
  bool reads_unknown = false;
  for (const Cell cell : cells) {
    const TreePlace& place = places[cell.place];
    if (cell.is_offset()) {
      new (&(input++)->value) Value(tree.offset_of(place, cell.slot));
      continue;
    }
    const Value& value = tree.cells[place.first_cell + cell.slot];
    if (!is_proper(value)) [[unlikely]] {
      if (is_pending(value)) {
        put_off_.push_back({places->phrase, &task});
        return true;
      }
      reads_unknown = true;
    }
    new (&(input++)->value) Value(Value::from_word(value.word()));
  }
  if (reads_unknown) return accept(task, unknown_value(), places);
  return accept(task, task.value.action ? apply(task.value.action) : inputs_.front().value, places);
}

bool Sweep::run(Phase phase) {
  if (!tables_.late.symbols[document_.context.start].is_busy(phase)) return true;
  try {
    inherit_at_root(phase);
    if (!go_down(phase)) return false;
  } catch (const Failure&) {
    return false;
  }
  current_.reset();
  return catch_up();
}

void Sweep::inherit_at_root(Phase phase) {
  const SymbolId start = document_.context.start;
  const std::vector<Phase>& phases = tables_.late.symbols[start].phases;
  const TreeNode root{&document_, document_.tree.root().phrase};
  const std::vector<Equation>& defaults = tables_.late.starts[tables_.number_of_start(start)];
  for (std::size_t index = 0; index < defaults.size(); ++index) {
    const auto slot = static_cast<std::uint32_t>(phases.size() - defaults.size() + index);
    if (phases[slot] == phase) Instance{root, slot}.cell() = apply(defaults[index].action);
  }
}

bool Sweep::go_down(Phase phase) {
  const AttributedTree& tree = document_.tree;
  // The phrase at work is kept out of `frames_`, and in registers.
  Frame frame;
  const std::uint32_t* end = nullptr;
  const auto enter = [&](TreePlace place, std::size_t first_place) {
    const RuleId id = tree.phrases[place.phrase].kind.rule();
    const LateRule& rule = tables_.late.rules[id];
    if (places_.size() <= first_place + rule.has_cells.size())
      places_.resize(first_place + first_place / 2 + rule.has_cells.size() + 64);
    tree.find_places(place, rule, places_.data() + first_place);
    const std::vector<std::uint32_t>& tasks = rule.pass(phase);
    frame = {&rule, tasks.data(), first_place};
    end = tasks.data() + tasks.size();
    current_ = first_place;
    budget_.next_token();
    budget_.spend(tables_.rules[id].left);
  };

  frames_.clear();
  enter(tree.root(), 0);
  for (;;) {
    if (frame.next == end) {
      if (frames_.empty()) return true;
      frame = frames_.back();
      frames_.pop_back();
      const std::vector<std::uint32_t>& tasks = frame.rule->pass(phase);
      end = tasks.data() + tasks.size();
      current_ = frame.first_place;
      continue;
    }
    const Task& task = frame.rule->tasks[*frame.next++];
    const TreePlace* const places = places_.data() + frame.first_place;
    if (task.kind != Task::Kind::visit) {
      if (!perform(task, places)) return false;
    } else if (task.phase == phase) {
      frames_.push_back(frame);
      enter(places[task.target.place], frame.first_place + frame.rule->has_cells.size() + 1);
    }
  }
}

bool Sweep::catch_up() {
  for (const auto [phrase, task] : std::exchange(put_off_, {})) {
    const TreePlace* const places = document_.places_of(phrase);
    Value value =
        task->kind == Task::Kind::define
            ? evaluator_.value_of({{&document_, places[task->target.place].phrase}, task->target.slot})
            : evaluator_.compute({&document_, phrase}, task->value);
    if ((is_unknown(value) && !document_.is_mended) || !accept(*task, std::move(value), places)) return false;
  }
  return true;
}

std::optional<Extent> Sweep::extent() const {
  if (!current_) return std::nullopt;
  return document_.tree.extent_of(places_[*current_]);
}

std::size_t Sweep::bytes() const {
  return frames_.size() * sizeof(Frame) + places_.size() * sizeof(TreePlace) +
         put_off_.size() * sizeof(PutOff);
}

}  // namespace agw::detail
