// What the parser asks of an evaluator, be it interpreted or generated.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "agw/detail/evaluate/context.hpp"
#include "agw/detail/ids/id.hpp"
#include "agw/value.hpp"

namespace agw::detail {

struct Stack;
enum class StackExit : std::uint8_t;

/// Is told of each false condition while a rejection is explained, and may let the derivation go on.
class Referee {
 public:
  virtual ~Referee() = default;
  /// Whether to compute the condition's message. It is asked once for each failure, before `tolerates`.
  virtual bool wants_message(ConditionId condition) = 0;
  /// Whether the derivation goes on in spite of the condition. `message` is absent if it has none, or if
  /// computing it failed.
  virtual bool tolerates(ConditionId condition, std::optional<Value> message) = 0;
};

/// The inputs and outputs of one action. Offsets are in bytes.
struct Frame {
  Context& context;
  const Value* kept = nullptr;      ///< What the item keeps of the children before the dot.
  const Value* incoming = nullptr;  ///< The attributes of the child that the dot moves over.
  Value* out = nullptr;             ///< Never overlaps the inputs.
  std::size_t begin = 0;            ///< Of the left side.
  std::size_t end = 0;              ///< Of the left side, so far.
  std::size_t child_begin = 0;
  std::size_t child_end = 0;
  Referee* referee = nullptr;
  /// The inputs are writable, and the caller reads them again only if a condition was false.
  bool spends_inputs = false;

  /// For the last read of a kept or incoming value, after the last condition. What is moved, and not copied,
  /// stays unshared and so can grow in place.
  [[gnu::always_inline]] Value take(const Value& input) const {
    if (spends_inputs) return std::move(const_cast<Value&>(input));
    return Value::from_word(heap::share(input.word()));
  }

  /// Called when a condition is false: whether the action goes on all the same.
  bool tolerates(ConditionId condition) const {
    return tolerates(condition, [] { return std::optional<Value>(); });
  }

  template <class Message>
  bool tolerates(ConditionId condition, Message compute) const {
    if (referee == nullptr) return false;
    std::optional<Value> message;
    try {
      if (referee->wants_message(condition)) message = compute();
    } catch (const Failure&) {
      message.reset();
    }
    return referee->tolerates(condition, std::move(message));
  }
};

/// Holds no state of a parse, so threads share one.
class Evaluator {
 public:
  virtual ~Evaluator() = default;

  /// False if a condition fails. Throws Failure or LimitReached.
  virtual bool run(ActionId action, Frame& frame) const = 0;

  /// The deterministic path with the actions inlined, if the evaluator has one. Where every parse has late
  /// work to do, it records a trace.
  using StackLoop = StackExit (*)(Stack&);
  virtual StackLoop stack_loop() const { return nullptr; }

  /// The declared value of a constant or parameter. Those that it reads are already in the context.
  virtual Value initial_value(GlobalId global, Context& context) const = 0;
};

}  // namespace agw::detail
