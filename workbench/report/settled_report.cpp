#include "workbench/report/settled_report.hpp"

#include <fmt/core.h>

namespace agw::workbench {
namespace {

std::string reduction_text(const Tables& tables, ProductionId id) {
  const ProductionInfo& production = tables.productions[id.index];
  return fmt::format("reduce `{}` ({}:{})", production.text, production.location.file,
                     production.location.line);
}

std::string verdict_text(const Tables& tables, const SettledConflict& conflict) {
  const std::string reduction = reduction_text(tables, conflict.production);
  switch (conflict.winner) {
    case SettledConflict::Winner::shift:
      return "shift, and do not " + reduction;
    case SettledConflict::Winner::reduction:
      return reduction + ", and do not shift";
    case SettledConflict::Winner::earlier:
      return reduction_text(tables, conflict.earlier) + ", and do not " +
             (conflict.earlier == conflict.production ? "reduce a later way through it" : reduction);
    default:
      return "neither shift nor " + reduction;
  }
}

}  // namespace

std::string settled_report(const Compiled& compiled) {
  std::string report;
  for (const SettledConflict& conflict : compiled.settled) {
    report += conflict.by_levels ? "conflict settled by levels before" : "conflict settled by default before";
    for (const SymbolId token : conflict.tokens)
      report += " " + (token ? compiled.tables.symbols[token].name : "end of input");
    report += ": " + verdict_text(compiled.tables, conflict) + "\n";
  }
  return report;
}

}  // namespace agw::workbench
