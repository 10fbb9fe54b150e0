#include "runtime/parse/why.hpp"

#include "runtime/forest/tree_cursor.hpp"
#include "runtime/parse/failed_conditions.hpp"
#include "runtime/parse/rejection.hpp"

namespace agw {
namespace {

std::vector<Violation> first_violations(const Tables& tables, const Input& input, const Forest& forest) {
  std::vector<std::pair<Extent, const Excuse*>> broken;
  TreeCursor cursor(forest, tables);
  cursor.next();
  for (const Choice& choice : cursor.choices()) {
    for (const Excuse& excuse :
         std::ranges::equal_range(forest.excuses, choice.derivation, {}, &Excuse::derivation)) {
      broken.emplace_back(forest.extent_of(choice.node), &excuse);
    }
  }
  std::ranges::stable_sort(broken, {}, [](const auto& entry) {
    return std::tuple(entry.first.end, ~entry.first.begin, entry.second->condition);
  });
  std::vector<Violation> violations;
  for (const auto& [extent, excuse] : broken) {
    const ConditionInfo& condition = tables.conditions[excuse->condition];
    const auto message = excuse->has_message ? std::optional(to_std_string(excuse->message)) : std::nullopt;
    violations.push_back({condition_message(condition, message), extent.begin, extent.end,
                          input.line(extent.begin), input.column(extent.begin), condition_note(condition)});
  }
  return violations;
}

}  // namespace

Explanation explain(Chart& chart, const Tables& tables, const Input& input, const Limits& limits,
                    std::vector<Error>& errors) {
  std::uint64_t work_left = std::max(limits.derivations, limits.derivations + 256 * input.size());
  for (std::uint32_t bound = 1;; bound += 1 + bound / 4) {
    auto forest = std::make_shared<Forest>();
    const Recognition run = chart.run({.forest = forest.get(), .cost_bound = bound, .total_work = work_left});
    if (run.limit) {
      errors.push_back(limit_error(input, run));
      errors.back().message = "no explanation was found: " + errors.back().message;
      return {};
    }
    if (!run.readings.empty()) {
      const std::uint32_t cost = run.readings.front().cost;
      for (const Reading& reading : run.readings) {
        if (reading.cost == cost) forest->roots.push_back(reading.node);
      }
      return {cost, first_violations(tables, input, *forest), forest};
    }
    if (!run.cut_off || bound > UINT32_MAX / 4) return {};
    work_left -= std::min(work_left, run.work);
  }
}

}  // namespace agw
