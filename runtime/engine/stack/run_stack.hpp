// Runs the stack with whichever loop suits: the evaluator's own, or the general one, which can record a
// forest.
#pragma once

#include "agw/detail/stack/stack.hpp"

namespace agw::detail {

/// An equation that fails gives `StackExit::rejected`. After LimitReached, the stack's cursor is not up to
/// date.
StackExit run_stack(Stack& stack, const Evaluator& evaluator);

}  // namespace agw::detail
