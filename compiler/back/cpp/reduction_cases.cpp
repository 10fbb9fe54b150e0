#include "compiler/back/cpp/reduction_cases.hpp"

#include <fmt/core.h>

#include <map>
#include <utility>

namespace agw::compiler::emit {

std::vector<ReductionCase> reduction_cases(const StackTables& automaton,
                                           const std::vector<std::string>& actions) {
  std::vector<ReductionCase> cases;
  std::map<std::pair<ReductionShape, std::string>, std::size_t> positions;
  for (const RuleId id : automaton.rules.ids()) {
    const StackRule& rule = automaton.rules[id];
    if (rule.needs_chart) continue;
    const std::string action = rule.action ? actions[rule.action.index] : "";
    const auto [position, is_new] = positions.try_emplace({rule.shape, action}, cases.size());
    if (is_new) cases.push_back({rule.shape, action});
    cases[position->second].rules.push_back(id);
  }
  return cases;
}

void write_reduction(Writer& out, const ReductionCase& reduction, std::string_view head,
                     std::string_view tail) {
  const ReductionShape& shape = reduction.shape;
  out.line(fmt::format("{}<Shape{{.left = {}, .length = {}, .kept = {}, .consumed = {}, .width = {},", head,
                       shape.left, shape.length, shape.kept, shape.consumed, shape.width));
  out.line(fmt::format("{}       .inspects = {}}}{}{}>{}", std::string(head.size(), ' '), shape.inspects,
                       reduction.action.empty() ? "" : ", ", reduction.action, tail));
}

}  // namespace agw::compiler::emit
