#include "agw/detail/evaluate/guards.hpp"

#include <fmt/core.h>

#include "agw/detail/limits/meter.hpp"

namespace agw::detail {

void check_steps(Context& context, const char* function) {
  const Limits& limits = context.limits;
  if (context.steps > limits.steps) {
    const std::string last = function != nullptr ? fmt::format("a call of `{}`", function) : "a loop round";
    throw LimitReached{
        fmt::format("one evaluation took more than {} steps, the last being {}", limits.steps, last),
        "--max-steps"};
  }
  context.steps_to_check = steps_between_checks;
  spend_work(steps_between_checks);

  // The engine watches the memory between actions. This catches a single action that never stops allocating.
  if (context.steps <= steps_between_checks) context.bytes_before = live_value_bytes();
  const std::int64_t megabytes = (live_value_bytes() - context.bytes_before) >> 20;
  if (megabytes > 0 && static_cast<std::uint64_t>(megabytes) >= limits.memory_megabytes) {
    throw LimitReached{fmt::format("one evaluation made more than {} MB of values", limits.memory_megabytes),
                       "--max-memory"};
  }
}

void refuse_depth(const Context& context, const char* function) {
  throw LimitReached{
      fmt::format("calls of `{}` are nested more than {} deep", function, context.limits.call_depth),
      "--max-depth"};
}

}  // namespace agw::detail
