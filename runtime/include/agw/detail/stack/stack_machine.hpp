// The LR loop. It is a template on how rules are reduced, so that generated evaluators are inlined into it.
#pragma once

#include "agw/detail/stack/stack.hpp"

namespace agw::detail {

/// The recorder for a parse that builds no forest.
struct NoRecorder {
  void token(const Token&) {}
  void shifted(const StackEntry*) {}
  void reduced(RuleId, const StackEntry*, const Value*, std::uint32_t) {}
};

/// An action's outputs. They are destroyed with no loop, so that the C++ compiler can keep them in registers.
template <std::size_t width>
union Outputs {
  Value values[width + 1];

  Outputs() : values{} {}
  [[gnu::always_inline]] ~Outputs() { destroy(std::make_index_sequence<width>()); }

  template <std::size_t... slot>
  [[gnu::always_inline]] void destroy(std::index_sequence<slot...>) {
    (values[slot].~Value(), ...);
  }
};

/// A shape to refer to. Clang 14 exports a template argument that is referred to, even under hidden
/// visibility.
template <ReductionShape shape>
inline constexpr ReductionShape stored_shape = shape;

/// Holds the stack's state in registers while it runs. Everything here is inlined into one function.
template <class Recorder = NoRecorder>
class StackMachine {
 public:
  explicit StackMachine(Stack& stack, Recorder recorder = {}) : stack_(stack), recorder_(recorder) { load(); }

  /// `reduce_rule(machine, rule)` calls `reduce` for that rule. Failure and LimitReached pass through.
  template <class ReduceRule>
  [[gnu::always_inline]] StackExit run(ReduceRule reduce_rule) {
    const std::uint32_t* const cells = stack_.actions.cells();
    gotos_ = cells + stack_.actions.first_symbol_column();
    row_ = top_->row;
    for (;;) {
      const std::uint32_t action = cells[row_ + token_.kind];
      const std::uint32_t payload = action >> 2;
      if ((action & ActionTable::shift) != 0) {
        *++top_ = {row_ = payload, position_, token_.begin, token_.end, token_.kind};
        recorder_.shifted(top_);
        next_token();
      } else if ((action & ActionTable::reduce) != 0) [[likely]] {
        if (!reduce_rule(*this, payload)) [[unlikely]]
          break;
        recorder_.reduced(RuleId(payload), top_, values_, position_);
      } else if (!take_special(payload)) {
        break;
      }
    }
    store();
    return exit_;
  }

  /// For generated code. False if the stack has to stop.
  template <ReductionShape shape, bool (*action)(Frame&)>
  [[gnu::always_inline]] bool reduce(std::uint32_t rule) {
    Outputs<shape.width> out;
    return reduce(
        rule, stored_shape<shape>, true, out.values,
        [](Frame & frame) __attribute__((always_inline)) { return action(frame); });
  }
  template <ReductionShape shape>
  [[gnu::always_inline]] bool reduce(std::uint32_t rule) {
    return reduce(rule, stored_shape<shape>, false, nullptr, [](Frame&) { return true; });
  }

  template <class Action>
  [[gnu::always_inline]] bool reduce(std::uint32_t rule, const ReductionShape& shape, bool evaluates,
                                     Value* out, Action action) {
    if (shape.length == 0 && !push_empty()) return stop(StackExit::conflict);
    if (shape.length > 1 && top_ - bottom_ < shape.length) [[unlikely]]
      return stop(StackExit::bottom);
    if (shape.width > shape.consumed && shape.length > 0) spend_room();
    StackEntry* const first = shape.length == 0 ? top_ : top_ - (shape.length - 1);
    if (shape.inspects && !inspect(stack_.automaton.rules[RuleId(rule)], first))
      return stop(StackExit::rejected);
    if (evaluates && !evaluate(shape, *first, out, action)) [[unlikely]]
      return stop(StackExit::rejected);
    drop_values(shape);
    if (shape.length > 1) first->end = end_of(*first);
    first->row = row_ = gotos_[first[-1].row + shape.left];
    top_ = first;
    return true;
  }

 private:
  [[gnu::always_inline]] void load() {
    bottom_ = stack_.entries.data();
    top_ = bottom_ + stack_.top;
    values_ = stack_.values.data() + stack_.value_count;
    token_ = stack_.cursor.token;
    position_ = stack_.cursor.position;
    previous_end_ = stack_.cursor.previous_end;
  }

  [[gnu::always_inline]] void store() {
    stack_.top = static_cast<std::size_t>(top_ - bottom_);
    stack_.value_count = static_cast<std::size_t>(values_ - stack_.values.data());
    stack_.cursor = {token_, position_, previous_end_};
    stack_.evaluations += std::exchange(evaluations_, 0);
  }

  [[gnu::always_inline]] bool stop(StackExit exit) {
    exit_ = exit;
    return false;
  }

  /// Called wherever the stack can grow by an entry, or by the values of one.
  [[gnu::always_inline]] void spend_room() {
    if (--room_ > 0) [[likely]]
      return;
    store();
    stack_.audit();
    load();
    room_ = Stack::audit_interval;
  }

  [[gnu::always_inline]] void next_token() {
    previous_end_ = token_.end;
    ++position_;
    token_ = stack_.scanner->next();
    recorder_.token(token_);
    spend_room();
  }

  [[gnu::always_inline]] bool take_special(std::uint32_t special) {
    if (special == ActionTable::unfilled) {
      stack_.actions.fill(row_);
      return true;
    }
    if (special == ActionTable::error) return stop(StackExit::rejected);
    if (special == ActionTable::accept) return stop(StackExit::bottom);
    store();
    if (special == ActionTable::conflict || !stack_.shift_word()) return stop(StackExit::conflict);
    load();
    row_ = top_->row;
    next_token();
    return true;
  }

  /// With more empty entries at one position than there are states, the stack would never stop.
  [[gnu::always_inline]] bool push_empty() {
    if (std::exchange(empties_at_, position_) != position_) empties_ = 0;
    if (++empties_ > stack_.automaton.states.size()) return false;
    spend_room();
    *++top_ = {0, position_, token_.begin, token_.begin, token_.kind};
    return true;
  }

  [[gnu::always_inline]] std::size_t end_of(const StackEntry& first) const {
    return first.position == position_ ? first.begin : previous_end_;
  }

  /// Checks the children that must not be empty, and puts the offsets that the action reads above the values.
  [[gnu::always_inline]] bool inspect(const StackRule& rule, const StackEntry* children) {
    if (rule.adjacent) return previous_end_ == token_.begin;
    for (const std::uint32_t child : rule.nonempty) {
      if (children[child].position == (children + child == top_ ? position_ : children[child + 1].position))
        return false;
    }
    Value* slot = values_;
    for (const std::uint32_t offset : rule.offsets) {
      const StackEntry& child = children[offset / 2];
      *slot++ = Value::from_word((offset % 2 == 0 ? child.begin : child.end) << 1);
    }
    return true;
  }

  template <class Action>
  [[gnu::always_inline]] bool evaluate(const ReductionShape& shape, const StackEntry& first, Value* out,
                                       Action action) {
    Value* const children = values_ - shape.consumed;
    Frame frame{stack_.context, children,      children + shape.kept, out,
                first.begin,    end_of(first), top_->begin,           top_->end};
    stack_.context.steps = 0;
    ++evaluations_;
    if (!action(frame)) return false;
#pragma GCC unroll 8
    for (std::uint32_t slot = 0; slot < shape.width; ++slot) children[slot] = std::move(out[slot]);
    return true;
  }

  [[gnu::always_inline]] void drop_values(const ReductionShape& shape) {
    Value* const children = values_ - shape.consumed;
#pragma GCC unroll 8
    for (std::uint32_t slot = shape.width; slot < shape.consumed; ++slot) {
      if (children[slot].is_object()) children[slot] = Value();
    }
    values_ = children + shape.width;
  }

  Stack& stack_;
  Recorder recorder_;
  const std::uint32_t* gotos_ = nullptr;
  StackEntry* bottom_ = nullptr;
  StackEntry* top_ = nullptr;
  Value* values_ = nullptr;  ///< Just past the last.
  std::uint32_t row_ = 0;
  Token token_;
  std::uint32_t position_ = 0;
  std::size_t previous_end_ = 0;
  std::uint32_t room_ = Stack::audit_interval;
  std::uint32_t empties_at_ = 0;
  std::size_t empties_ = 0;
  std::uint64_t evaluations_ = 0;
  StackExit exit_ = StackExit::conflict;
};

}  // namespace agw::detail
