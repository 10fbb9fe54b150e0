#include "runtime/engine/chart/empty_span.hpp"

#include <algorithm>
#include <set>

#include "runtime/engine/chart/settlement.hpp"

namespace agw::detail {

bool EmptySpan::is_empty_rule(const Rule& rule) const {
  if (!next_.pass_guard(tables_, rule)) return false;
  return std::all_of(rule.steps.begin(), rule.steps.end(), [&](const Step& step) {
    return !step.nonempty && tables_.symbols[step.symbol].nullable;
  });
}

std::span<const Reading> EmptySpan::readings(SymbolId symbol) {
  if (const auto known = readings_.find(symbol.index); known != readings_.end()) return known->second;
  std::set<std::uint32_t> needed{tables_.symbols[symbol].component};
  for (std::vector pending{*needed.begin()}; !pending.empty();) {
    const std::uint32_t component = pending.back();
    pending.pop_back();
    for (const SymbolId member : tables_.components[component]) {
      for (const RuleId rule : tables_.symbols[member].rules) {
        if (!is_empty_rule(tables_.rules[rule])) continue;
        for (const Step& step : tables_.rules[rule].steps) {
          const std::uint32_t below = tables_.symbols[step.symbol].component;
          if (!readings_.contains(step.symbol.index) && needed.insert(below).second) pending.push_back(below);
        }
      }
    }
  }
  for (const std::uint32_t component : needed) settle_component(component);
  return readings_[symbol.index];
}

void EmptySpan::settle_component(std::uint32_t component) {
  std::vector<Candidate> seeds;
  RuleRun::Children children;
  for (const SymbolId member : tables_.components[component]) {
    for (const RuleId id : tables_.symbols[member].rules) {
      const Rule& rule = tables_.rules[id];
      const bool recursive = std::any_of(rule.steps.begin(), rule.steps.end(), [&](const Step& step) {
        return tables_.symbols[step.symbol].component == component;
      });
      if (recursive || !is_empty_rule(rule)) continue;
      children.clear();
      for (const Step& step : rule.steps) children.emplace_back(readings_[step.symbol.index]);
      RuleRun(tables_, stepper_, span_, id, 0, stepper_.settings().forest != nullptr)
          .complete(children, seeds);
    }
  }
  const auto lower = [&](SymbolId symbol, bool) {
    const auto known = readings_.find(symbol.index);
    return known == readings_.end() ? std::span<const Reading>() : std::span<const Reading>(known->second);
  };
  SettledReadings settled = settle(tables_, stepper_, span_, std::move(seeds), lower);
  for (const SymbolId member : tables_.components[component]) readings_[member.index].clear();
  for (auto& [member, readings] : settled) readings_[member.index] = std::move(readings);
}

std::span<const Reading> EmptySpan::items(StateId id) {
  if (const auto known = items_.find(id.index); known != items_.end()) return known->second;
  const State& state = tables_.states[id];
  RuleRun::Children children;
  for (std::uint32_t position = 0; position < state.dot; ++position) {
    children.push_back(readings(tables_.rules[state.rule].steps[position].symbol));
  }
  return items_[id.index] =
             RuleRun(tables_, stepper_, span_, state.rule, 0, stepper_.settings().forest != nullptr)
                 .items(children);
}

}  // namespace agw::detail
