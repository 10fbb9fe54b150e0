#include "runtime/engine/stack/run_stack.hpp"

#include "agw/detail/stack/stack_machine.hpp"
#include "agw/detail/stack/trace_recorder.hpp"
#include "runtime/engine/tables/tables.hpp"
#include "runtime/forest/trace_expansion.hpp"

namespace agw::detail {
namespace {

/// Records binarised derivations, as the chart does.
class ForestRecorder {
 public:
  explicit ForestRecorder(Stack& stack) : stack_(stack), forest_(*stack.forest) {}

  void token(const Token& token) { forest_.tokens.push_back({token.begin, token.end}); }

  void shifted(const StackEntry* entry) {
    const SymbolId terminal = stack_.automaton.states[stack_.actions.state_of(entry->row)].symbol;
    *node_of(entry) = forest_.add_node(terminal, entry->position, entry->position + 1, {});
  }

  void reduced(RuleId rule, const StackEntry* entry, const Value* values_end, std::uint32_t end) {
    const ReductionShape& shape = stack_.automaton.rules[rule].shape;
    NodeId* const children = node_of(entry);
    const std::vector<Step>& steps = stack_.tables.rules[rule].steps;
    if (steps.size() > shape.length)
      children[shape.length] = add_implied_guard(forest_, stack_.tables, steps.back().symbol, end);
    const NodeId before = forest_.add_partials(entry->position, {children, steps.size()});
    const NodeId node =
        forest_.add_node(SymbolId(shape.left), entry->position, end, {values_end - shape.width, shape.width});
    forest_.add_derivation(node, rule, before, steps.empty() ? NodeId() : children[steps.size() - 1]);
    *children = node;
  }

 private:
  NodeId* node_of(const StackEntry* entry) const {
    return stack_.nodes.data() + (entry - stack_.entries.data());
  }

  Stack& stack_;
  Forest& forest_;
};

template <class Recorder>
StackExit run_generally(Stack& stack, const Evaluator& evaluator, Recorder recorder) {
  const StackRule* const rules = stack.automaton.rules.data();
  Value* const out = stack.out.data();
  return StackMachine(stack, recorder)
      .run([&](auto& machine, std::uint32_t id) __attribute__((always_inline)) {
        const StackRule& rule = rules[id];
        return machine.reduce(id, rule.shape, static_cast<bool>(rule.action), out,
                              [&](Frame& frame) { return evaluator.run(rule.action, frame); });
      });
}

StackExit run_recording(Stack& stack, const Evaluator& evaluator) {
  if (!stack.forest->trace) return run_generally(stack, evaluator, ForestRecorder(stack));
  const TraceRecorder recorder(stack);
  recorder.begin_run();
  const Evaluator::StackLoop loop = stack.tables.late.any ? evaluator.stack_loop() : nullptr;
  const StackExit exit = loop != nullptr ? loop(stack) : run_generally(stack, evaluator, recorder);
  recorder.make_nodes();
  return exit;
}

StackExit run_bare(Stack& stack) {
  const StackRule* const rules = stack.automaton.rules.data();
  return StackMachine(stack).run([&](auto& machine, std::uint32_t id) __attribute__((always_inline)) {
    const ReductionShape& shape = rules[id].shape;
    return machine.reduce(id, {.left = shape.left, .length = shape.length, .inspects = shape.inspects}, false,
                          nullptr, [](Frame&) { return true; });
  });
}

/// An exception leaves `value_count` out of date. This makes it cover all slots, so that `Stack::clear` frees
/// every value.
struct ClearAllValues {
  Stack* stack;
  ~ClearAllValues() {
    if (stack != nullptr) stack->value_count = stack->values.size();
  }
};

}  // namespace

StackExit run_stack(Stack& stack, const Evaluator& evaluator) {
  if (stack.bare) return run_bare(stack);
  stack.evaluator = &evaluator;
  ClearAllValues unless_finished{&stack};
  try {
    const Evaluator::StackLoop loop = stack.tables.late.any ? nullptr : evaluator.stack_loop();
    const StackExit exit = stack.forest != nullptr ? run_recording(stack, evaluator)
                           : loop != nullptr       ? loop(stack)
                                                   : run_generally(stack, evaluator, NoRecorder());
    unless_finished.stack = nullptr;
    return exit;
  } catch (const Failure&) {
    return StackExit::rejected;
  }
}

}  // namespace agw::detail
