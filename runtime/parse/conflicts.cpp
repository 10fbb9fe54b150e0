#include "runtime/parse/conflicts.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace agw {
namespace {

std::string describe(const Tables& tables, const StackState& state, std::uint32_t kind) {
  const std::vector<SymbolId>& terminals = tables.scanner.kinds[kind];
  std::vector<std::string> choices;
  for (const StackMove& move : state.moves) {
    if (std::ranges::count(terminals, move.symbol) == 0) continue;
    const SymbolInfo& terminal = tables.symbols[move.symbol];
    choices.push_back((terminal.role == SymbolRole::word ? "shift an entry of " : "shift ") + terminal.name);
  }
  for (const StackReduction& reduction : state.reductions) {
    if (!tables.lookaheads[reduction.lookahead].contains(kind)) continue;
    const Rule& rule = tables.rules[reduction.rule];
    const ProductionInfo& production = tables.productions[rule.production];
    const SymbolInfo& left = tables.symbols[rule.left];
    choices.push_back(fmt::format("reduce {}`{}` ({}:{})", left.cyclic ? "the cyclic " : "",
                                  left.role == SymbolRole::hidden ? left.name : production.text,
                                  production.location.file, production.location.line));
  }
  if (state.accepts && kind == Token::end_of_input) choices.emplace_back("accept");
  std::string text =
      "before " + (terminals.empty() ? "end of input" : tables.symbols[terminals.front()].name) + ": ";
  for (const std::string& choice : choices) text += (&choice == choices.data() ? "" : ", or ") + choice;
  return text;
}

}  // namespace

std::vector<Conflict> describe_conflicts(const Tables& tables, const ConflictCounts& counts) {
  std::map<std::string, std::uint64_t> merged;
  for (const auto& [place, count] : counts)
    merged[describe(tables, tables.stack.states[place.first], place.second)] += count;
  std::vector<Conflict> conflicts;
  for (const auto& [description, count] : merged) conflicts.push_back({description, count});
  std::ranges::stable_sort(conflicts, std::greater<>(), &Conflict::count);
  return conflicts;
}

}  // namespace agw
