#include "runtime/parse/crossing.hpp"

#include <algorithm>
#include <utility>

#include "agw/detail/limits/meter.hpp"

namespace agw::detail {

void Crossing::begin_on_stack(Column& first) {
  first.cover = Column::Cover::followed;
  const StackStateId state(tables_.number_of_start(stack_.context.start));
  first.stack_states.push_back(state);
  stack_.rest_on(state, 0, first.offset);
}

void Crossing::to_chart(Column& bottom, Boundary& at) {
  const Cursor& cursor = stack_.cursor;
  std::size_t top = stack_.top;
  while (top > 0 && stack_.entries[top].position == cursor.position) --top;
  Column* column = &bottom;
  const Value* values = stack_.values.data();
  for (std::size_t index = 1; index <= top; ++index) {
    tick();
    const StackEntry& entry = stack_.entries[index];
    const StackStateId state = stack_.actions.state_of(entry.row);
    const SymbolId symbol = tables_.stack.states[state].symbol;
    const Operand phrase{values, stack_.forest != nullptr ? stack_.nodes[index] : NodeId()};
    if (!stack_.bare) values += tables_.symbols[symbol].early.size();
    const StackStateId origin = stack_.actions.state_of(stack_.entries[index - 1].row);
    if (index == top) {
      at = {cursor.position, {entry.begin, entry.end}, cursor.token};
      chart_.open(*column, at, Lookahead::prunes);
      find_variants(origin, symbol, at.next.kind);
      for (const SymbolId variant : variants_) {
        // The chart itself passes a phrase on from a tighter variant.
        const auto passes_on = [&](SymbolId other) {
          return other != variant && has_trees_of(variant, other);
        };
        if (std::ranges::none_of(variants_, passes_on)) chart_.accept(variant, phrase);
      }
      break;
    }
    if (const StackEntry& next = stack_.entries[index + 1]; next.position > entry.position) {
      at = {next.position, {entry.begin, entry.end}, {.begin = next.begin, .kind = next.kind}};
      column = &chart_.open(*column, at, Lookahead::prunes);
      find_variants(origin, symbol, next.kind);
      chart_.accept_and_close(variants_, phrase);
    }
    column->stack_states.push_back(state);
    column->cover = Column::Cover::replayed;
  }
  stack_.clear();
}

bool Crossing::to_stack(const SoleReading& reading, const Boundary& at) {
  // The stack cannot carry the cost of broken conditions.
  if (reading.cost > 0) return false;
  Column& origin = *reading.origin;
  if (origin.cover == Column::Cover::unknown) find_stack_states(origin);
  const StackStateId state = state_for(origin, reading.symbol);
  const SymbolId symbol = tables_.unsplit(reading.symbol);
  const StackMove* move = state ? stack_.actions.move(state, symbol) : nullptr;
  if (move == nullptr || !stack_.actions.is_deterministic(move->target, at.next.kind)) return false;
  find_variants(state, symbol, at.next.kind);
  if (!std::ranges::all_of(variants_,
                           [&](SymbolId variant) { return has_trees_of(variant, reading.symbol); }))
    return false;

  stack_.rest_on(state, origin.position, origin.offset);
  stack_.entries[++stack_.top] = {stack_.actions.row_of(move->target), origin.position, origin.offset,
                                  at.previous.end, origin.next.kind};
  if (stack_.forest != nullptr) stack_.nodes[stack_.top] = reading.node;
  for (Value& value : reading.values) stack_.values[stack_.value_count++] = std::move(value);
  chart_.give_up_sole_reading();
  return true;
}

/// The symbols that a phrase on the stack has in the chart.
void Crossing::find_variants(StackStateId origin, SymbolId symbol, std::uint32_t next_kind) {
  variants_.clear();
  if (!tables_.symbols[symbol].unsplit) return variants_.push_back(symbol);
  for (const auto& [variant, followers] : tables_.stack.states[origin].variants) {
    if (tables_.symbols[variant].unsplit == symbol && tables_.lookaheads[followers].contains(next_kind))
      variants_.push_back(variant);
  }
}

bool Crossing::has_trees_of(SymbolId variant, SymbolId tighter) const {
  while (variant && variant != tighter) variant = tables_.symbols[variant].tighter;
  return variant == tighter;
}

/// The LR state in which the column takes a reading of the symbol, if it is known and is the only one.
StackStateId Crossing::state_for(const Column& column, SymbolId symbol) const {
  StackStateId only;
  for (const StackStateId state : column.stack_states) {
    const StackMove* move = stack_.actions.move(state, tables_.unsplit(symbol));
    if (move == nullptr) continue;
    if (only || (!move->direct && column.cover != Column::Cover::replayed)) return {};
    only = state;
  }
  return only;
}

/// The LR state that all the waiting items lead to, if they agree. Their origins' states must have been
/// sought.
StackStateId Crossing::follow_waiting(const Column& column) const {
  StackStateId agreed;
  for (const Waiting& item : column.waiting) {
    const State& target = tables_.states[item.edge->target];
    StackStateId state = state_for(*item.origin, target.left);
    for (std::uint32_t position = 0; state && position + 1 < target.dot; ++position) {
      const SymbolId child = tables_.rules[target.rule].steps[position].symbol;
      const StackMove* move = stack_.actions.move(state, tables_.unsplit(child));
      state = move == nullptr ? StackStateId() : move->target;
    }
    if (!state || (agreed && agreed != state)) return {};
    agreed = state;
  }
  return agreed;
}

/// Looks for the LR state of a column, and before that for those of the origins on which it depends.
void Crossing::find_stack_states(Column& first) {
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

}  // namespace agw::detail
