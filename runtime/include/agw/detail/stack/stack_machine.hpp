// The LR loop. It is a template on how rules are reduced, so that generated evaluators are inlined into it.
#pragma once

#include <new>
#include <type_traits>
#include <utility>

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
/// Failure and LimitReached pass through. A step that gives false has stopped the stack.
template <class Recorder = NoRecorder>
class StackMachine {
 public:
  [[gnu::always_inline]] explicit StackMachine(Stack& stack, Recorder recorder = {})
      : stack_(stack),
        recorder_(recorder),
        gotos_(stack.actions.cells() + stack.actions.first_symbol_column()),
        token_(stack.scanner->hold(stack.cursor.token, stack.cursor.previous_end)),
        kind_(token_->kind),
        position_(stack.cursor.position) {
    load();
    row_ = top_->row;
  }

  /// Follows the table. `reduce_rule(machine, rule)` calls `reduce` for that rule.
  template <class ReduceRule>
  [[gnu::always_inline]] StackExit run(ReduceRule reduce_rule) {
    const std::uint32_t* const cells = stack_.actions.cells();
    for (;;) {
      const std::uint32_t action = (cells + kind_)[row_];
      const ActionTable::Tag tag = ActionTable::tag(action);
      if (tag == ActionTable::shift) {
        shift(ActionTable::payload(action));
      } else if (tag == ActionTable::idle && std::is_same_v<Recorder, NoRecorder>) {
        go_to(stack_.actions.past_idle(row_below(), row_, kind_));
      } else if (tag != ActionTable::special) [[likely]] {
        if (!reduce_rule(*this, ActionTable::payload(action))) [[unlikely]]
          break;
      } else if (!take_special()) {
        break;
      }
    }
    return finish();
  }

  template <ReductionShape shape, bool (*... action)(Frame&)>
  [[gnu::always_inline]] bool reduce(std::uint32_t rule) {
    return combine<shape, action...>(rule) && look_up_goto(shape.left);
  }
  template <class Action>
  [[gnu::always_inline]] bool reduce(std::uint32_t rule, const ReductionShape& shape, bool evaluates,
                                     Value* out, Action action) {
    return combine(rule, shape, evaluates, out, action) && look_up_goto(shape.left);
  }

  // The single steps, for generated code that has the automaton's states as labels.

  [[gnu::always_inline]] std::uint32_t kind() const { return kind_; }
  [[gnu::always_inline]] std::uint32_t row() const { return top_->row; }
  [[gnu::always_inline]] std::uint32_t row_below() const { return top_[-1].row; }

  [[gnu::always_inline]] void shift(std::uint32_t row) {
    *++top_ = {row_ = row, position_, token_->begin, token_->end, kind_};
    recorder_.shifted(top_);
    next_token();
  }

  /// Makes one entry of a rule's children. `go_to` must then give it its row.
  template <ReductionShape shape, bool (*action)(Frame&)>
  [[gnu::always_inline]] bool combine(std::uint32_t rule) {
    Outputs<shape.width> out;
    return combine(
        rule, stored_shape<shape>, true, out.values, [](Frame & frame) __attribute__((always_inline)) {
          frame.spends_inputs = true;
          return action(frame);
        });
  }
  template <ReductionShape shape>
  [[gnu::always_inline]] bool combine(std::uint32_t rule) {
    return combine(rule, stored_shape<shape>, false, nullptr, [](Frame&) { return true; });
  }
  [[gnu::always_inline]] void go_to(std::uint32_t row) { top_->row = row_ = row; }

  /// Where the table has neither a shift nor a reduction.
  [[gnu::always_inline]] bool take_special() {
    const std::uint32_t special = ActionTable::payload(stack_.actions.cells()[row() + kind_]);
    if (special == ActionTable::unfilled) {
      stack_.actions.fill(row());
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

  /// Once the stack has stopped.
  [[gnu::always_inline]] StackExit finish() {
    store();
    return exit_;
  }

 private:
  template <class Action>
  [[gnu::always_inline]] bool combine(std::uint32_t rule, const ReductionShape& shape, bool evaluates,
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
    top_ = first;
    recorder_.reduced(RuleId(rule), top_, values_, position_);
    return true;
  }

  [[gnu::always_inline]] bool look_up_goto(std::uint32_t left) {
    go_to((gotos_ + left)[row_below()]);
    return true;
  }

  [[gnu::always_inline]] void load() {
    bottom_ = stack_.entries.data();
    top_ = bottom_ + stack_.top;
    values_ = stack_.values.data() + stack_.value_count;
  }

  [[gnu::always_inline]] void store() {
    stack_.store(top_, values_, token_, position_, std::exchange(evaluations_, 0));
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
    ++position_;
    if (TokenBatch::is_token(token_[1])) [[likely]] {
      ++token_;
    } else {
      token_ = stack_.scanner->read_after(token_);
    }
    kind_ = token_->kind;
    recorder_.token(*token_);
    spend_room();
  }

  /// With more empty entries at one position than there are states, the stack would never stop.
  [[gnu::always_inline]] bool push_empty() {
    if (std::exchange(empties_at_, position_) != position_) empties_ = 0;
    if (++empties_ > stack_.automaton.states.size()) return false;
    spend_room();
    *++top_ = {0, position_, token_->begin, token_->begin, kind_};
    return true;
  }

  [[gnu::always_inline]] std::size_t previous_end() const { return token_[-1].end; }
  [[gnu::always_inline]] std::size_t end_of(const StackEntry& first) const {
    return first.position == position_ ? first.begin : previous_end();
  }

  /// Checks the children that must not be empty, and puts the offsets that the action reads above the values.
  [[gnu::always_inline]] bool inspect(const StackRule& rule, const StackEntry* children) {
    if (rule.adjacent) return previous_end() == token_->begin;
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
    for (std::uint32_t slot = 0; slot < shape.width; ++slot) {
      if (slot < shape.consumed) {
        children[slot] = std::move(out[slot]);
      } else {
        new (children + slot) Value(std::move(out[slot]));  // It holds no object.
      }
    }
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
  const std::uint32_t* gotos_;
  StackEntry* bottom_ = nullptr;
  StackEntry* top_ = nullptr;
  Value* values_ = nullptr;  ///< Just past the last.
  std::uint32_t row_ = 0;
  const Token* token_;  ///< The lookahead, where the scanner holds it.
  std::uint32_t kind_;
  std::uint32_t position_;
  std::uint32_t room_ = Stack::audit_interval;
  std::uint32_t empties_at_ = 0;
  std::size_t empties_ = 0;
  std::uint64_t evaluations_ = 0;
  StackExit exit_ = StackExit::conflict;
};

}  // namespace agw::detail
