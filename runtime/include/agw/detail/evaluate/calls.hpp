// How generated code calls the functions of a grammar: counted, and never overflowing the machine stack.
#pragma once

#include <array>
#include <type_traits>
#include <utility>

#include "agw/detail/evaluate/guards.hpp"
#include "agw/detail/platform/call_stack.hpp"
#include "agw/view.hpp"

namespace agw::detail {

/// It is apart, so that an ordinary call builds no closure.
template <class Result, class... Parameters>
[[gnu::noinline, gnu::cold]] Result call_with_room(Context& context,
                                                   Result (*function)(Context&, Parameters...),
                                                   const std::remove_cvref_t<Parameters>&... arguments) {
  return stack::compute_with_room([&] { return function(context, arguments...); });
}

/// A call whose caller has more to do.
template <class Result, class... Parameters>
inline Result call(Context& context, const char* name, Result (*function)(Context&, Parameters...),
                   const std::remove_cvref_t<Parameters>&... arguments) {
  count_call(context, name, context.depth);
  struct Nesting {
    std::uint64_t& depth;
    ~Nesting() { --depth; }
  } nesting{++context.depth};
  if (!stack::has_room()) [[unlikely]]
    return call_with_room(context, function, arguments...);
  return function(context, arguments...);
}

/// A tail call that no chain of tail calls can repeat, so that its stack is bounded by the grammar's size.
template <class Result, class... Parameters>
inline Result tail_call(Context& context, const char* name, Result (*function)(Context&, Parameters...),
                        const std::remove_cvref_t<Parameters>&... arguments) {
  count_step(context, name);
  if (!stack::has_room()) [[unlikely]]
    return call_with_room(context, function, arguments...);
  return function(context, arguments...);
}

/// Runs functions that tail-call each other. Each is a step: it returns its result, or `jump`s to the next.
class Trampoline {
 public:
  /// No step of the group takes more than `widest` arguments.
  template <auto step, std::size_t widest, class... Arguments>
  static Value run(Context& context, const Arguments&... arguments) {
    std::array<Value, widest> room{Value(arguments)...};
    Trampoline trampoline(room.data(), resume<step>);
    for (;;) {
      Value result = std::exchange(trampoline.next_, nullptr)(context, trampoline);
      if (trampoline.next_ == nullptr) return result;
    }
  }

  /// The step that calls this must return at once. What it returns is ignored.
  template <auto step, class... Arguments>
  Value jump(Context& context, const char* name, Arguments&&... arguments) {
    count_step(context, name);
    [[maybe_unused]] Value* place = arguments_;
    ((*place++ = std::forward<Arguments>(arguments)), ...);
    next_ = resume<step>;
    return {};
  }

 private:
  using Resume = Value (*)(Context&, Trampoline&);

  Trampoline(Value* arguments, Resume first) : arguments_(arguments), next_(first) {}

  template <auto step>
  static Value resume(Context& context, Trampoline& trampoline) {
    return trampoline.enter(context, step);
  }

  /// The arguments move out first, so that the step can put the next ones in their place.
  template <class... Parameters>
  Value enter(Context& context, Value (*step)(Context&, Trampoline&, Parameters...)) {
    return [&]<std::size_t... positions>(std::index_sequence<positions...>) {
      return step(context, *this,
                  from_value<std::remove_cvref_t<Parameters>>(std::move(arguments_[positions]))...);
    }
    (std::index_sequence_for<Parameters...>());
  }

  Value* arguments_;
  Resume next_;
};

}  // namespace agw::detail
