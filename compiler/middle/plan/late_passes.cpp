#include "compiler/middle/plan/late_passes.hpp"

#include <algorithm>

#include "compiler/forms/grammar/components.hpp"
#include "compiler/middle/phases/early.hpp"
#include "compiler/middle/plan/visits.hpp"

namespace agw::compiler {
namespace {

/// The symbols at or above which the phase has anything to do.
std::vector<bool> find_active(const Core& core, const Phases& phases, Phase phase) {
  Graph parents(core.symbols.size());
  std::vector<std::uint32_t> busy;
  for (const CoreRule& rule : core.rules) {
    for (const Child& child : rule.right) parents[child.symbol.index].push_back(rule.left.index);
    // The stack records a phrase under its unsplit symbol, so a visit can find that in the place of any
    // variant.
    if (const SymbolId unsplit = core.unsplit(rule.left); unsplit != rule.left) {
      parents[rule.left.index].push_back(unsplit.index);
      parents[unsplit.index].push_back(rule.left.index);
    }
    const RuleReads reads(core, rule);
    const bool checks = std::ranges::any_of(rule.conditions, [&](const CoreCondition& condition) {
      return latest_phase(phases, reads, reads.of(condition)) == phase;
    });
    if (checks || std::ranges::count(phases.of[rule.left], phase) > 0) busy.push_back(rule.left.index);
  }
  return reachable_from_any(parents, std::move(busy));
}

LateSymbol plan_symbol(const CoreSymbol& symbol, const std::vector<Phase>& slots, Phase phase, bool active) {
  const auto inherited = slots.begin() + static_cast<std::ptrdiff_t>(symbol.attributes.size());
  LateSymbol planned{active, static_cast<std::uint32_t>(std::count(inherited, slots.end(), phase))};
  std::uint32_t next_known = 0;
  auto next_inherited =
      static_cast<std::uint32_t>(std::ranges::count_if(slots, [&](Phase other) { return other < phase; }));
  std::uint32_t next_computed = next_inherited + planned.inherited;
  for (const std::uint32_t slot : slots_known_after(slots, phase)) {
    if (slots[slot] == phase && slot < symbol.attributes.size()) planned.computed.push_back(slot);
    planned.layout.push_back((slots[slot] < phase               ? next_known
                              : slot < symbol.attributes.size() ? next_computed
                                                                : next_inherited)++);
  }
  return planned;
}

Action start_action(const Core& core, const Phases& phases, Phase phase, std::size_t number) {
  const CoreSymbol& start = core.symbols[core.starts[number]];
  Action action{{ActionStage::start, start.name}, "What the start symbol inherits"};
  for (std::size_t index = 0; index < start.inherited.size(); ++index) {
    if (phases.of[core.starts[number]][start.attributes.size() + index] == phase)
      action.outputs.push_back(core.start_values[number][index]);
  }
  return action;
}

}  // namespace

std::vector<LatePass> plan_late_passes(const Core& core, const Phases& phases, ActionSet& actions) {
  std::vector<LatePass> passes;
  if (!phases.any_late) return passes;
  for (const Phase phase : {Phase::conditions, Phase::rest}) {
    const std::vector<bool> active = find_active(core, phases, phase);
    const auto is_active = [&](SymbolId symbol) -> bool { return active[symbol.index]; };
    if (std::ranges::none_of(core.starts, is_active)) continue;
    LatePass& pass = passes.emplace_back();
    pass.has_conditions = phase == Phase::conditions;
    for (const SymbolId symbol : core.symbols.ids())
      pass.symbols.add(plan_symbol(core.symbols[symbol], phases.of[symbol], phase, active[symbol.index]));
    for (const CoreRule& rule : core.rules) {
      pass.rules.add(active[rule.left.index] ? plan_visits({core, phases, phase, pass, actions}, rule)
                                             : LateRule());
    }
    for (std::size_t number = 0; number < core.starts.size(); ++number) {
      pass.starts.push_back(is_active(core.starts[number])
                                ? actions.add(start_action(core, phases, phase, number))
                                : ActionId());
    }
  }
  return passes;
}

}  // namespace agw::compiler
