// Lets a member of a generated Externs class run the grammar's body, within the parse that has called it.
#pragma once

#include <stdexcept>
#include <utility>

#include "agw/detail/evaluate/context.hpp"

namespace agw::detail {

/// Lives for one call of an extern function. That may run another parser, so they nest.
class CallingContext {
 public:
  explicit CallingContext(Context& context)
      : context_(context), outer_(std::exchange(innermost_, &context)) {}
  CallingContext(const CallingContext&) = delete;
  CallingContext& operator=(const CallingContext&) = delete;
  ~CallingContext() { innermost_ = outer_; }

  Externs& externs() const { return *context_.externs; }

  /// Throws unless a parse on this thread is calling that object.
  static Context& current(const Externs* called) {
    if (innermost_ == nullptr || innermost_->externs != called) refuse();
    return *innermost_;
  }

  [[noreturn]] static void refuse() {
    throw std::logic_error("agw: the body of an `extern fun` can run only while a parse calls the function");
  }

 private:
  static inline thread_local Context* innermost_ = nullptr;

  Context& context_;
  Context* outer_;
};

}  // namespace agw::detail
