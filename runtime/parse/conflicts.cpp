#include "runtime/parse/conflicts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "agw/detail/stack/stack.hpp"

namespace agw::detail {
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
  const auto literal = std::ranges::find(terminals, SymbolRole::literal,
                                         [&](SymbolId terminal) { return tables.symbols[terminal].role; });
  std::string text =
      "before " +
      (terminals.empty() ? "end of input"
                         : tables.symbols[literal != terminals.end() ? *literal : terminals.front()].name) +
      ": ";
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

std::vector<std::string> all_conflicts(const Tables& tables) {
  ActionTable actions(tables);
  std::set<std::string> descriptions;
  for (const StackStateId state : tables.stack.states.ids()) {
    const std::uint32_t row = actions.row_of(state);
    actions.fill(row);
    for (std::uint32_t kind = 0; kind < tables.scanner.kinds.size(); ++kind) {
      if (actions.cells()[row + kind] == (ActionTable::conflict << 2 | ActionTable::special)) {
        descriptions.insert(describe(tables, tables.stack.states[state], kind));
      }
    }
  }
  return {descriptions.begin(), descriptions.end()};
}

}  // namespace agw::detail
