// Crossing between the chart and the deterministic path.
//
// The stack rests on a column. It stops at a conflict, or at a reduction that reaches below its bottom. Its
// entries are then replayed into the chart, each once, with reductions suppressed, because the automaton
// allowed none there; the top entry goes to the Completer in earnest. Empty entries are left out: the chart
// finds them itself.
//
// The chart hands back a reading when that is the only thing alive, and the LR state in which the reading's
// origin takes it is known. A replayed column remembers the states that it had on the stack. For any other,
// the state is found by following its waiting items from their origins, and is known if they all agree. It
// may hold rules that conditions have pruned from the column. That does no harm: only the chart completes a
// rule across a column.
#include <algorithm>

#include "agw/detail/limits/meter.hpp"
#include "runtime/engine/chart/chart.hpp"
#include "runtime/engine/stack/run_stack.hpp"

namespace agw::detail {

bool Chart::run_on_stack(Column& bottom) {
  stack_.cursor = {token_, position_, previous_.end};
  stack_.paid_position = position_;
  on_stack_ = true;
  const StackExit exit = run_stack(stack_, evaluator_);
  stack_.pay();
  on_stack_ = exit == StackExit::rejected;
  const Cursor cursor = stack_.cursor;
  Statistics& statistics = stepper_.statistics();
  statistics.stack_tokens += cursor.position - position_;
  statistics.items += cursor.position - position_;
  statistics.evaluations += std::exchange(stack_.evaluations, 0);
  if (exit == StackExit::rejected) return false;
  if (exit == StackExit::conflict)
    ++conflicts_[{stack_.actions.state_of(stack_.entries[stack_.top].row), cursor.token.kind}];
  replay(bottom, cursor);
  stack_.clear();
  return true;
}

void Chart::replay(Column& bottom, const Cursor& cursor) {
  std::size_t top = stack_.top;
  while (top > 0 && stack_.entries[top].position == cursor.position) --top;
  column_ = &bottom;
  std::size_t first_value = 0;
  for (std::size_t index = 1; index <= top; ++index) {
    tick();
    const StackEntry& entry = stack_.entries[index];
    const StackStateId state = stack_.actions.state_of(entry.row);
    const SymbolId symbol = tables_.stack.states[state].symbol;
    const std::span<const Value> values(stack_.values.data() + first_value,
                                        tables_.symbols[symbol].early.size());
    first_value += values.size();
    const bool last = index == top;
    const std::uint32_t end = last ? cursor.position : stack_.entries[index + 1].position;
    if (end > entry.position) {
      Column& origin = *(previous_column_ = column_);
      token_ = last ? cursor.token
                    : Token{.begin = stack_.entries[index + 1].begin, .kind = stack_.entries[index + 1].kind};
      position_ = end;
      previous_ = {entry.begin, entry.end};
      open_column();
      replaying_ = !last;
      const NodeId node = forest_ != nullptr ? stack_.nodes[index] : NodeId();
      if (tables_.symbols[symbol].is_terminal()) {
        shift(symbol, {{values.data(), node}, previous_}, origin);
      } else {
        wake(symbol, origin, values, node, 0);
      }
      if (last) return;
      skip_empty_children();
      close_column();
    }
    column_->stack_states.push_back(state);
    column_->cover = Column::Cover::replayed;
  }
}

/// The LR state in which the column takes a reading of the symbol, if it is known and is the only one.
StackStateId Chart::state_for(const Column& column, SymbolId symbol) const {
  StackStateId only;
  for (const StackStateId state : column.stack_states) {
    const StackMove* move = stack_.actions.move(state, symbol);
    if (move == nullptr) continue;
    if (only || (!move->direct && column.cover != Column::Cover::replayed)) return {};
    only = state;
  }
  return only;
}

/// The state that all the waiting items lead to. Their origins have theirs.
StackStateId Chart::follow_waiting(const Column& column) const {
  StackStateId agreed;
  for (const Waiting& item : column.waiting) {
    const State& target = tables_.states[item.edge->target];
    StackStateId state = state_for(*item.origin, target.left);
    for (std::uint32_t position = 0; state && position + 1 < target.dot; ++position) {
      state = stack_.actions.move(state, tables_.rules[target.rule].steps[position].symbol)->target;
    }
    if (!state || (agreed && agreed != state)) return {};
    agreed = state;
  }
  return agreed;
}

void Chart::find_stack_states(Column& first) {
  for (uncovered_.assign(1, &first); !uncovered_.empty();) {
    Column& column = *uncovered_.back();
    const std::size_t before = uncovered_.size();
    if (column.cover == Column::Cover::unknown) {
      for (const Waiting& item : column.waiting) {
        if (item.origin->cover == Column::Cover::unknown && item.origin != uncovered_.back())
          uncovered_.push_back(item.origin);
      }
      if (uncovered_.size() > before) continue;
      if (const StackStateId state = follow_waiting(column)) column.stack_states.push_back(state);
      column.cover = Column::Cover::followed;
    }
    uncovered_.pop_back();
  }
}

Column* Chart::return_to_stack(std::uint32_t index) {
  const KeyedSet::Record& reading = readings_[index];
  const SymbolId symbol(label_of(reading));
  Column& origin = *reading.origin;
  if (origin.cover == Column::Cover::unknown) find_stack_states(origin);
  const StackStateId state = state_for(origin, symbol);
  const StackMove* move = state ? stack_.actions.move(state, symbol) : nullptr;
  if (move == nullptr || !stack_.actions.is_deterministic(move->target, token_.kind)) return nullptr;

  stack_.rest_on(state, origin.position, origin.offset);
  stack_.entries[++stack_.top] = {stack_.actions.row_of(move->target), origin.position, origin.offset,
                                  previous_.end, origin.next.kind};
  if (forest_ != nullptr) stack_.nodes[stack_.top] = reading.node;
  for (Value& value : readings_.values(index)) stack_.values[stack_.value_count++] = std::move(value);
  agenda_.clear();
  ++origin.references;
  close_column();
  columns_.release(column_);
  return &origin;
}

}  // namespace agw::detail
