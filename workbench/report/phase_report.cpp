#include "workbench/report/phase_report.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "compiler/middle/phases/order.hpp"
#include "compiler/middle/phases/phases.hpp"

namespace agw::workbench {

namespace {

/// The productions in which a pass cannot give each child all its inherited values at once.
std::string revisits_report(const Compiled& compiled) {
  const Core& core = compiled.expanded;
  std::set<ProductionId> productions;
  for (const Phase phase : {Phase::conditions, Phase::rest}) {
    BySlot<bool> in_pass;
    for (const std::vector<Phase>& slots : compiled.phases.of) {
      std::vector<bool>& marks = in_pass.emplace_back();
      for (const Phase slot : slots) marks.push_back(slot == phase);
    }
    for (const CoreRule& rule : core.rules) {
      if (needs_several_visits(rule, RuleReads(core, rule), in_pass)) productions.insert(rule.source);
    }
  }
  std::string report;
  for (const ProductionId id : productions) {
    const ProductionInfo& production = compiled.tables.productions[id.index];
    report += fmt::format("several visits at {}:{}: {}\n", production.location.file, production.location.line,
                          production.text);
  }
  return report;
}

}  // namespace

std::string phase_report(const Compiled& compiled) {
  const Core& core = compiled.expanded;
  const Phases& phases = compiled.phases;
  std::map<std::string_view, std::string> lists;
  for (const SymbolId id : core.symbols.ids()) {
    const CoreSymbol& symbol = core.symbols[id];
    for (std::size_t slot = 0; symbol.role == SymbolRole::nonterminal && slot < symbol.slot_count(); ++slot) {
      const bool early = phases.of[id][slot] == Phase::early;
      lists[early                                ? "early"
            : phases.of[id][slot] == Phase::tree ? "on-demand"
            : phases.must_be_late[id][slot]      ? "late"
                                            : "delayed"] += " " + symbol.name + "." + symbol.slot(slot).name;
    }
  }
  std::string report;
  for (const std::string_view kind : {"early", "late", "delayed", "on-demand"}) {
    if (lists.contains(kind)) report += fmt::format("{} attributes:{}\n", kind, lists[kind]);
  }

  report += revisits_report(compiled);

  std::map<ConditionId, Phase> conditions;
  std::map<ConditionId, ConditionKind> kinds;
  for (const CoreRule& rule : core.rules) {
    const RuleReads reads(core, rule);
    for (const CoreCondition& condition : rule.conditions) {
      conditions[condition.id] = std::max(conditions[condition.id], phase_of(phases, reads, condition));
      kinds[condition.id] = condition.kind;
    }
  }
  for (const auto& [id, phase] : conditions) {
    const ConditionInfo& condition = compiled.tables.conditions[id];
    report += fmt::format("{} {} at {}:{}: {}\n",
                          phase == Phase::early  ? "early"
                          : phase == Phase::tree ? "on-demand"
                                                 : "late",
                          kinds[id] == ConditionKind::require ? "condition"
                          : kinds[id] == ConditionKind::error ? "error"
                                                              : "warning",
                          condition.location.file, condition.location.line, condition.text);
  }
  return report.empty() ? report : "\n" + report;
}

}  // namespace agw::workbench
