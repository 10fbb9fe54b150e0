#include "workbench/python/native/call.hpp"

namespace agw::python {
namespace {

constinit thread_local Call* innermost_call = nullptr;

/// Taking the lock from a busy thread takes 5 ms, which should be a small part of this.
constexpr std::chrono::milliseconds time_between_looks(100);

}  // namespace

Call::Call(nb::handle externs, std::stop_source stop)
    : externs_(externs), stop_(std::move(stop)), outer_(std::exchange(innermost_call, this)) {}

Call::~Call() {
  innermost_call = outer_;
}

Call& Call::current() {
  return *innermost_call;
}

void Call::look() {
  const auto now = std::chrono::steady_clock::now();
  if (now - last_look_ < time_between_looks || interruption_) return;
  last_look_ = now;
  for (const Call* outer = outer_; outer != nullptr; outer = outer->outer_) {
    if (outer->stop_.stop_requested()) stop_.request_stop();
  }

  const Locked locked;
  if (in_python(PyErr_CheckSignals) == 0) return;
  interruption_ = std::make_exception_ptr(nb::python_error());
  stop_.request_stop();
}

void Call::throw_if_interrupted() {
  if (interruption_) std::rethrow_exception(std::exchange(interruption_, nullptr));
}

}  // namespace agw::python
