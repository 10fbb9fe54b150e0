// One call from Python into agw, on one thread. It has room on the stack, Ctrl-C stops it, and the grammar's
// extern functions find their callables through it.
#pragma once

#include <chrono>
#include <exception>
#include <stop_token>
#include <utility>

#include "agw/detail/platform/call_stack.hpp"
#include "agw/limit_scope.hpp"
#include "runtime/base/limits/watch.hpp"
#include "workbench/python/native/gil.hpp"

namespace agw::python {

class Call final : private detail::Watch {
 public:
  /// `externs` is a tuple with a callable, or None, for each `extern fun`. The callables belong to Python
  /// objects and are only lent to a call, so that the garbage collector sees every reference to them.
  explicit Call(nb::handle externs = {}, std::stop_source stop = {});
  ~Call() override;

  /// The innermost one of this thread. An extern function may call agw again.
  static Call& current();

  nb::handle externs() const { return externs_; }
  std::stop_token stop_token() const { return stop_.get_token(); }

  /// `work()`, which must heed `stop_token()`. If a signal's handler raises, so does this.
  template <class Work>
  auto run(Work work) {
    try {
      auto result = detail::with_stack_room(std::move(work));
      throw_if_interrupted();
      return result;
    } catch (const LimitReached&) {
      throw_if_interrupted();
      throw;
    }
  }

  /// The same, for work that sets no limits of its own. Past one, it throws LimitReached.
  template <class Work>
  auto run_within(const Limits& limits, Work work) {
    return run([&] {
      const LimitScope scope(limits, stop_token());
      return work();
    });
  }

 private:
  void look() override;
  void throw_if_interrupted();

  nb::handle externs_;
  std::stop_source stop_;
  Call* outer_;
  std::chrono::steady_clock::time_point last_look_ = std::chrono::steady_clock::now();
  std::exception_ptr interruption_;
};

}  // namespace agw::python
