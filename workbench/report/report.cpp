#include "workbench/report/report.hpp"

#include <fmt/format.h>

#include <functional>
#include <set>

#include "compiler/middle/analysis/first_follow.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/parse/conflicts.hpp"
#include "workbench/report/phase_report.hpp"
#include "workbench/report/settled_report.hpp"

namespace agw::workbench {
namespace {

std::string joined(const auto& names) {
  std::string text;
  for (const std::string& name : names) text += " " + name;
  return text.empty() ? " (none)" : text;
}

std::string conflict_report(const Tables& tables) {
  constexpr std::size_t most_shown = 50;
  if (tables.stack.states.empty())
    return "\nLALR(1): the automaton is too large to build, so the chart works alone; "
           "`--max-automaton-items` raises the limit\n";
  const std::vector<std::string> conflicts = all_conflicts(tables);
  std::string report =
      fmt::format("\nLALR(1): {} states, {}\n", tables.stack.states.size(),
                  conflicts.empty() ? "no conflicts" : counted(conflicts.size(), "conflict"));
  for (std::size_t index = 0; index < conflicts.size() && index < most_shown; ++index)
    report += "conflict " + conflicts[index] + "\n";
  if (conflicts.size() > most_shown) report += fmt::format("and {} more\n", conflicts.size() - most_shown);
  return report;
}

}  // namespace

std::string analysis_report(const Compiled& compiled) {
  const Core& core = compiled.expanded;
  if (core.starts.empty()) return "This module has no productions.\n";
  const Derivable derivable = find_derivable(core);
  const std::vector<bool> reachable = find_reachable(core);
  const Components corners = find_components(left_corner_graph(core, derivable));
  const Components cycles = find_components(spanning_graph(core, derivable));
  const FirstFollow sets = find_first_follow(core, derivable);

  std::vector<SymbolId> symbols;
  for (const SymbolId symbol : core.symbols.ids()) {
    if (core.symbols[symbol].role == SymbolRole::nonterminal) symbols.push_back(symbol);
  }
  std::string report = "start:";
  for (const SymbolId start : core.starts)
    report += (start == core.starts.front() ? " " : ", ") + core.symbols[start].name;
  report += '\n';
  const auto list = [&](const std::string& title, const std::function<bool(SymbolId)>& holds) {
    std::vector<std::string> names;
    for (const SymbolId symbol : symbols) {
      if (holds(symbol)) names.push_back(core.symbols[symbol].name);
    }
    report += title + ":" + joined(names) + "\n";
  };
  list("nullable", [&](SymbolId symbol) { return derivable.empty[symbol]; });
  list("left-recursive", [&](SymbolId symbol) { return corners.on_cycle[symbol.index]; });
  list("cyclic", [&](SymbolId symbol) { return cycles.on_cycle[symbol.index]; });
  list("unreachable", [&](SymbolId symbol) { return !reachable[symbol.index]; });
  list("unproductive", [&](SymbolId symbol) { return !derivable.productive(Child{symbol}); });

  for (const auto& [title, table] : {std::pair("FIRST", &sets.first), std::pair("FOLLOW", &sets.follow)}) {
    report += "\n";
    for (const SymbolId symbol : symbols) {
      std::set<std::string> names;
      (*table)[symbol].for_each([&](std::uint32_t member) {
        names.insert(member == 0 ? "$" : core.symbols[sets.terminals[member]].name);
      });
      report += std::string(title) + "(" + core.symbols[symbol].name + "):" + joined(names) + "\n";
    }
  }
  return report + phase_report(compiled) + conflict_report(compiled.tables) + settled_report(compiled);
}

}  // namespace agw::workbench
