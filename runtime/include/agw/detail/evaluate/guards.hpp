// Counts calls and loop rounds against the limits, in the same way for both back ends.
#pragma once

#include <cstdint>

#include "agw/detail/evaluate/context.hpp"

namespace agw::detail {

/// Counts the latest steps as work. Throws LimitReached if they, or the memory that they have taken, are too
/// many.
void check_steps(Context& context, const char* function);
[[noreturn]] void refuse_depth(const Context& context, const char* function);

/// One call of `function`, after its arguments have been computed. It is null for a round of a loop.
inline void count_step(Context& context, const char* function = nullptr) {
  if (++context.steps > context.limits.steps || --context.steps_to_check == 0) [[unlikely]] {
    check_steps(context, function);
  }
}

/// One call that is not a tail call, made while `depth` others are under way.
inline void count_call(Context& context, const char* function, std::uint64_t depth) {
  count_step(context, function);
  if (depth >= context.limits.call_depth) [[unlikely]] {
    refuse_depth(context, function);
  }
}

}  // namespace agw::detail
