// Lets a scanner compute the closing strings of `until` through an evaluator.
#pragma once

#include "agw/detail/evaluate/evaluator.hpp"
#include "agw/detail/scan/scanner.hpp"

namespace agw::detail {

/// The evaluator and the context must outlive the result.
inline CloseToken close_by(const Evaluator& evaluator, Context& context) {
  return [&evaluator, &context](ActionId action, std::string_view opening) {
    const Value text = Value::string(opening);
    Value closing;
    Frame frame{.context = context, .incoming = &text, .out = &closing};
    context.steps = context.depth = 0;
    evaluator.run(action, frame);
    return to_std_string(closing);
  };
}

}  // namespace agw::detail
