#include "workbench/report/phase_report.hpp"

#include <fmt/core.h>

#include <map>

#include "compiler/middle/phases/phases.hpp"

namespace agw::workbench {

std::string phase_report(const Compiled& compiled) {
  const Core& core = compiled.expanded;
  const Phases& phases = compiled.phases;
  std::map<std::string_view, std::string> lists;
  for (const SymbolId id : core.symbols.ids()) {
    const CoreSymbol& symbol = core.symbols[id];
    for (std::size_t slot = 0; symbol.role == SymbolRole::nonterminal && slot < symbol.slot_count(); ++slot) {
      const bool early = phases.of[id][slot] == Phase::early;
      lists[early                           ? "early"
            : phases.must_be_late[id][slot] ? "late"
                                            : "delayed"] += " " + symbol.name + "." + symbol.slot(slot).name;
    }
  }
  std::string report;
  for (const std::string_view kind : {"early", "late", "delayed"}) {
    if (lists.contains(kind)) report += fmt::format("{} attributes:{}\n", kind, lists[kind]);
  }

  std::map<ConditionId, Phase> conditions;
  for (const CoreRule& rule : core.rules) {
    const RuleReads reads(core, rule);
    for (const CoreCondition& condition : rule.conditions) {
      conditions[condition.id] =
          std::max(conditions[condition.id], latest_phase(phases, reads, reads.of(condition)));
    }
  }
  for (const auto& [id, phase] : conditions) {
    const ConditionInfo& condition = compiled.tables.conditions[id];
    report += fmt::format("{} condition at {}:{}: {}\n", phase == Phase::early ? "early" : "late",
                          condition.location.file, condition.location.line, condition.text);
  }
  return report.empty() ? report : "\n" + report;
}

}  // namespace agw::workbench
