#include "agw/detail/stack/trace_recorder.hpp"

#include <span>
#include <utility>

#include "runtime/engine/tables/tables.hpp"
#include "runtime/forest/forest.hpp"

namespace agw::detail {

TraceRecorder::TraceRecorder(Stack& stack)
    : stack_(stack), forest_(*stack.forest), trace_(*forest_.trace), tokens_(forest_.tokens) {}

void TraceRecorder::begin_run() const {
  if (!std::exchange(trace_.resumes_run, false)) trace_.run = {trace_.steps.size(), stack_.top};
}

/// Moves from the end of an entry's steps and values to their beginning. Gives the number of its descendants
/// that were entries before the run.
std::size_t TraceRecorder::step_back_over_entry(std::size_t& step, std::size_t& value) const {
  std::size_t wanted = 1;
  for (; wanted > 0 && step > trace_.run.first_step; --wanted) {
    const NodeKind kind = trace_.steps[--step];
    const ReductionShape* shape = kind.is_token() ? nullptr : &stack_.automaton.rules[kind.rule()].shape;
    if (shape != nullptr) wanted += shape->length;
    if (trace_.keeps_values)
      value -= shape != nullptr ? shape->width : stack_.tables.symbols[kind.terminal()].early.size();
  }
  return wanted;
}

void TraceRecorder::make_nodes() const {
  std::size_t top = stack_.top;
  // An empty rule that has failed leaves an entry with no state.
  if (top > 0 && stack_.entries[top].row == 0) --top;

  std::size_t step = trace_.steps.size();
  std::size_t value = trace_.values.size();
  std::uint32_t end = stack_.cursor.position;
  const Value* values_end = stack_.values.data() + stack_.value_count;
  for (std::size_t index = top; step > trace_.run.first_step; --index) {
    Trace::Stretch stretch{.first_step = trace_.run.first_step, .end_step = step, .end_value = value};
    // The lowest entry has all the steps that are left, so a parse that never leaves the stack walks none.
    const std::size_t older = index == 1 ? trace_.run.first_entries : step_back_over_entry(step, value);
    if (index == 1) step = trace_.run.first_step;
    stretch.first_step = step;

    const StackEntry& entry = stack_.entries[index];
    const SymbolId symbol = symbol_of(entry);
    const std::size_t width = stack_.tables.symbols[symbol].early.size();
    const std::span<const NodeId> children(&stack_.nodes[index], older);
    const NodeId before = forest_.add_partials(entry.position, children);
    stretch.node = forest_.add_node(symbol, entry.position, end, {values_end - width, width});
    if (older > 0) forest_.add_derivation(stretch.node, {}, before, children.back());
    trace_.stretches.push_back(stretch);
    stack_.nodes[index] = stretch.node;
    values_end -= width;
    end = entry.position;
  }
}

}  // namespace agw::detail
