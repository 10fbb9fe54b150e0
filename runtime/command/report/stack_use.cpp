#include "runtime/command/report/stack_use.hpp"

namespace agw::detail {

std::optional<std::string_view> why_no_stack(const Report& report) {
  const Outcome& outcome = report.outcome;
  if (outcome.statistics.stack_tokens > 0) return std::nullopt;
  if (report.tables.machine == Machine::basic) return "the basic machine (`--machine basic`) has no stack";
  if (report.chart_only) return "`--chart-only` turns it off";
  if (report.tables.stack.states.empty())
    return "the LALR(1) automaton is too large to build; `--max-automaton-items` raises the limit";
  if (outcome.statistics.tokens == 0) return std::nullopt;
  if (!outcome.statistics.conflicts.empty())
    return "a conflict opened the chart at the first token, and the parse never came back";
  // The counts are those of a second run, which only a limit calls for.
  return "a limit was reached on it, so the input was parsed again in the chart";
}

}  // namespace agw::detail
