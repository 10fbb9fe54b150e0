// All that a generated evaluator calls, beyond the operations on values. Users need none of it.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string_view>

#include "agw/detail/evaluate/calling_context.hpp"
#include "agw/detail/evaluate/calls.hpp"
#include "agw/detail/evaluate/evaluator.hpp"
#include "agw/detail/stack/stack_machine.hpp"
#include "agw/detail/stack/trace_recorder.hpp"
#include "agw/detail/surroundings/surroundings.hpp"
#include "agw/detail/tables/version.hpp"
#include "agw/detail/tree/tree_query.hpp"
#include "agw/detail/value/numbers.hpp"
#include "agw/detail/value/print.hpp"
#include "agw/detail/value/strings.hpp"
#include "agw/values.hpp"

namespace agw::detail {

struct Tables;

/// An evaluator whose actions and globals are C++ functions.
class NativeEvaluator final : public Evaluator {
 public:
  using Action = bool (*)(Frame&);
  using Initializer = Value (*)(Context&);

  NativeEvaluator(std::span<const Action> actions, std::span<const Initializer> globals, StackLoop loop)
      : actions_(actions), globals_(globals), loop_(loop) {}

  bool run(ActionId action, Frame& frame) const override;
  Value initial_value(GlobalId global, Context& context) const override;
  StackLoop stack_loop() const override { return loop_; }

 private:
  std::span<const Action> actions_;
  std::span<const Initializer> globals_;
  StackLoop loop_;
};

struct Literal {
  TypeId type;
  std::string_view text;
};

// What these two give is never freed, so a result may be used even while static objects are destroyed.
const Tables& keep_tables(std::span<const std::uint32_t> numbers, std::string_view text);
const Value* keep_constants(const Tables& tables, std::span<const Literal> literals);

const TypeTable& types_of(const Tables& tables);

/// A view of a value that something else keeps alive. It leaves the count of references alone.
template <class T>
class Borrowed : public T {
 public:
  explicit Borrowed(const Value& value) : T(Value::from_word(value.word())) {}
  Borrowed(const Borrowed&) = delete;
  ~Borrowed() {
    union Abandoned {
      Value value;
      ~Abandoned() {}
    } abandoned{static_cast<Value&&>(*this)};
  }
};

/// `const agw::Int& number = agw::borrow<agw::Int>(value);`
template <class T>
Borrowed<T> borrow(const Value& value) {
  return Borrowed<T>(value);
}

// The fields of a declared type may hide the members of Value, so generated code calls these.

inline bool has_tag(const Value& record, std::uint32_t tag) {
  if (tag >= heap::Object::in_extent) return record.tag() == tag;
  return record.is_object() ? record.object()->short_size == tag : record.word() == Value::record(tag).word();
}
inline const Value& field(const Value& record, std::size_t position) {
  return record.member(position);
}

inline Value int_of_size(std::size_t size) {
  return Value::from_word(size << 1);
}
inline std::size_t size_of_int(const Value& number) {
  return static_cast<std::size_t>(number.small_integer());
}

/// Throws Failure. It has a result only so that it can stand wherever a value does.
[[noreturn]] Value fail(std::string_view message);

// Floats off the heap. Whatever fails is left to the operations on values, so the messages are theirs.

inline double checked(double number) {
  return __builtin_isnan(number) ? Value::floating(number).as_float() : number;
}

inline double quotient(double dividend, double divisor) {
  if (divisor != 0) return checked(dividend / divisor);
  return float_divide(Value::floating(dividend), Value::floating(divisor)).as_float();
}

/// Like `compare`: -0.0 is just below 0.0.
inline int compare_floats(double left, double right) {
  if (left != right) return left < right ? -1 : 1;
  return (std::bit_cast<std::int64_t>(right) < 0) - (std::bit_cast<std::int64_t>(left) < 0);
}

}  // namespace agw::detail
