#include "runtime/parse/conflicts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "agw/detail/stack/stack.hpp"

namespace agw::detail {
namespace {

/// `2nd`, `3rd`, and so on.
std::string ordinal(std::size_t number) {
  const std::size_t last = number % 100 / 10 == 1 ? 0 : number % 10;
  return fmt::format("{}{}", number, last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th");
}

std::vector<std::string> shifts(const Tables& tables, const StackState& state, std::uint32_t kind) {
  std::vector<std::string> choices;
  std::map<std::string, std::size_t> entries;
  for (const StackMove& move : state.moves) {
    if (std::ranges::count(tables.scanner.kinds[kind], move.symbol) == 0) continue;
    const SymbolInfo& terminal = tables.symbols[move.symbol];
    if (terminal.role != SymbolRole::word) {
      choices.push_back("shift " + terminal.name);
      continue;
    }
    const std::size_t number = ++entries[terminal.name];
    choices.push_back(
        fmt::format("shift {} entry of {}", number == 1 ? "an" : "a " + ordinal(number), terminal.name));
  }
  return choices;
}

/// What tells apart several rules that come from one production, or from one of its hidden symbols.
std::string ways(const Tables& tables, const std::vector<RuleId>& rules) {
  if (rules.size() == 1) return "";
  std::vector<std::string> sides;
  for (const RuleId rule : rules) {
    std::string side;
    for (const Step& step : tables.rules[rule].steps)
      side += (side.empty() ? "" : " ") + tables.symbols[step.symbol].name;
    side = side.empty() ? "nothing" : "`" + side + "`";
    if (std::ranges::count(sides, side) == 0) sides.push_back(std::move(side));
  }
  std::string text = fmt::format(" in {} ways, {}", rules.size(), sides.size() == 1 ? "each " : "");
  for (const std::string& side : sides) text += (&side == sides.data() ? "as " : " and as ") + side;
  return text;
}

/// One for each production and each hidden symbol, however many of its rules can be reduced.
std::vector<std::string> reductions(const Tables& tables, const StackState& state, std::uint32_t kind) {
  std::map<std::pair<std::uint32_t, SymbolId>, std::vector<RuleId>> by_source;
  for (const StackReduction& reduction : state.reductions) {
    if (!tables.lookaheads[reduction.lookahead].contains(kind)) continue;
    const Rule& rule = tables.rules[reduction.rule];
    const bool hidden = tables.symbols[rule.left].role == SymbolRole::hidden;
    by_source[{rule.production, hidden ? rule.left : SymbolId()}].push_back(reduction.rule);
  }

  std::vector<std::string> choices;
  std::map<std::string, std::size_t> namesakes;
  for (const auto& [source, rules] : by_source) {
    const ProductionInfo& production = tables.productions[source.first];
    const SymbolInfo& left = tables.symbols[tables.rules[rules.front()].left];
    const std::string& text = source.second ? left.name : production.text;
    const std::size_t number = ++namesakes[text];
    const std::string article = number > 1    ? fmt::format("a {} ", ordinal(number))
                                : left.cyclic ? "the "
                                              : "";
    choices.push_back(fmt::format("reduce {}{}`{}` ({}:{}){}", article, left.cyclic ? "cyclic " : "", text,
                                  production.location.file, production.location.line, ways(tables, rules)));
  }
  return choices;
}

std::string describe(const Tables& tables, const StackState& state, std::uint32_t kind) {
  const std::vector<SymbolId>& terminals = tables.scanner.kinds[kind];
  std::vector<std::string> choices = shifts(tables, state, kind);
  for (std::string& choice : reductions(tables, state, kind)) choices.push_back(std::move(choice));
  if (state.accepts && kind == Token::end_of_input) choices.emplace_back("accept");
  const auto is_undecided = [&](const StackReduction& reduction) {
    return reduction.undecided && tables.lookaheads[reduction.undecided].contains(kind);
  };
  if (choices.size() == 1 && std::ranges::any_of(state.reductions, is_undecided))
    choices.emplace_back("not, as the levels say where the phrase stands");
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
