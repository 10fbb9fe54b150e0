#include "runtime/engine/tree/sweep.hpp"

#include <algorithm>

#include "agw/detail/limits/meter.hpp"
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
    cells_[places[task.target.place].first_cell + task.target.slot] = std::move(value);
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
  Borrowed* input = inputs_.data();
  bool reads_unknown = false;
  for (const Cell cell : task.value.inputs) {
    const TreePlace& place = places[cell.place];
    if (cell.is_offset()) {
      new (&(input++)->value) Value(document_.tree.offset_of(place, cell.slot));
      continue;
    }
    const Value& value = cells_[place.first_cell + cell.slot];
    if (!is_proper(value)) [[unlikely]] {
      if (is_pending(value)) {
        put_off_.push_back({places->phrase, &task});
        return true;
      }
      reads_unknown = true;
    }
    new (&(input++)->value) Value(Value::from_word(value.word()));
  }
  if (reads_unknown) [[unlikely]]
    return accept(task, unknown_value(), places);
  return accept(task, task.value.action ? apply(task.value.action) : inputs_.front().value, places);
}

/// Moves a phrase of a lean tree to cells on the stack, with its early attributes in them.
[[gnu::always_inline]] inline void Sweep::give_cells(TreePlace& place) {
  const AttributedTree& tree = document_.tree;
  const NodeKind kind = tree.phrases[place.phrase].kind;
  const std::size_t count = kind.is_token() ? tables_.late.symbols[kind.terminal()].phases.size()
                                            : tables_.late.rules[kind.rule()].cells;
  if (stacked_cells_.size() < cell_count_ + count) [[unlikely]] {
    stacked_cells_.resize(2 * (cell_count_ + count), pending_value());
    cells_ = stacked_cells_.data();
  }
  if (!tree.cells.empty()) {
    const Value* early = tree.cells.data() + place.first_cell;
    for (const std::uint32_t slot : tables_.symbols[document_.symbol_of(place.phrase)].early)
      cells_[cell_count_ + slot] = *early++;
  }
  place.first_cell = std::exchange(cell_count_, cell_count_ + static_cast<std::uint32_t>(count));
}

template <bool is_lean>
[[gnu::always_inline]] inline Sweep::Frame Sweep::enter(TreePlace phrase, std::uint32_t first_place,
                                                        Phase phase) {
  const AttributedTree& tree = document_.tree;
  const LateRule& rule = tables_.late.rules[tree.phrases[phrase.phrase].kind.rule()];
  const std::size_t children = rule.has_cells.size();
  if (places_.size() <= first_place + children) [[unlikely]]
    places_.resize(2 * (first_place + children + 1));
  TreePlace* const places = places_.data() + first_place;
  const std::uint32_t first_cell = cell_count_;
  tree.find_places(
      phrase, rule, places, [&](TreePlace & child) __attribute__((always_inline)) {
        if constexpr (is_lean) give_cells(child);
      });
  current_ = first_place;
  if (--phrases_to_audit_ == 0) audit();
  const std::vector<std::uint32_t>& tasks = rule.pass(phase);
  return {&rule, tasks.data(), tasks.data() + tasks.size(), first_place, first_cell};
}

template <bool is_lean>
bool Sweep::go_down(const TreePlace& root, Phase phase) {
  frames_.clear();
  // The innermost phrase is kept out of `frames_`, and in registers.
  for (Frame frame = enter<is_lean>(root, 0, phase);;) {
    if (frame.next == frame.end) {
      while (is_lean && cell_count_ > frame.first_cell) cells_[--cell_count_] = pending_value();
      if (frames_.empty()) return true;
      frame = frames_.back();
      frames_.pop_back();
      current_ = frame.first_place;
      continue;
    }
    const Task& task = frame.rule->tasks[*frame.next++];
    const TreePlace* const places = places_.data() + frame.first_place;
    if (task.kind != Task::Kind::visit) {
      if (!perform(task, places)) return false;
      continue;
    }
    if (task.phase != phase) continue;
    const TreePlace& child = places[task.target.place];
    if (document_.tree.phrases[child.phrase].kind.is_token()) [[unlikely]] {
      if (!fill_hole(document_.tree.node_of_hole(child.phrase), cells_ + child.first_cell)) return false;
      continue;
    }
    frames_.push_back(frame);
    frame = enter<is_lean>(
        child, frame.first_place + static_cast<std::uint32_t>(frame.rule->has_cells.size()) + 1, phase);
  }
}

bool Sweep::run(Phase phase) {
  if (!tables_.late.symbols[document_.context.start].is_busy(phase)) return true;
  AttributedTree& tree = document_.tree;
  inputs_.resize(tables_.late.most_inputs);
  TreePlace root = tree.root();
  cells_ = tree.cells.data();
  if (tree.is_lean) give_cells(root);
  try {
    inherit(root, phase);
    if (!(tree.is_lean ? go_down<true>(root, phase) : go_down<false>(root, phase))) return false;
  } catch (const Failure&) {
    return false;
  } catch (const LimitReached&) {
    if (current_) budget_.blame(document_.symbol_of(places_[*current_].phrase));
    throw;
  }
  current_.reset();
  if (!tree.is_lean) return catch_up();
  tree.cells = std::move(stacked_cells_);
  tree.phrases.back().first_cell = 0;
  return true;
}

void Sweep::inherit(const TreePlace& root, Phase phase) {
  const SymbolId start = document_.context.start;
  const std::vector<Phase>& phases = tables_.late.symbols[start].phases;
  const std::vector<Equation>& defaults = tables_.late.starts[tables_.number_of_start(start)];
  for (std::size_t index = 0; index < defaults.size(); ++index) {
    const std::size_t slot = phases.size() - defaults.size() + index;
    if (phases[slot] == phase) cells_[root.first_cell + slot] = apply(defaults[index].action);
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

void Sweep::audit() {
  constexpr std::uint32_t phrases_between_audits = 256;
  phrases_to_audit_ = phrases_between_audits;
  spend_work(std::min<std::size_t>(phrases_between_audits, document_.tree.phrases.size()));
  budget_.check_memory();
}

std::optional<Extent> Sweep::extent() const {
  if (!current_) return std::nullopt;
  return document_.tree.extent_of(places_[*current_]);
}

std::size_t Sweep::bytes() const {
  return frames_.size() * sizeof(Frame) + places_.size() * sizeof(TreePlace) +
         stacked_cells_.size() * sizeof(Value) + put_off_.size() * sizeof(PutOff);
}

}  // namespace agw::detail
