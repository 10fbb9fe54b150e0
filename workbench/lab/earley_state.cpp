#include "workbench/lab/earley_state.hpp"

#include <fmt/core.h>

namespace agw::workbench::lab {

std::string describe_state(const Problem& problem, const Attribution& attribution, const EarleyState& state,
                           bool evaluated) {
  const auto symbol_text = [&](SymbolId symbol, std::size_t position) {
    return position < state.dot() ? attribution.describe(symbol, state.children[position])
                                  : problem.name(symbol);
  };
  std::string left = "φ";
  std::vector<std::string> right;
  if (state.rule) {
    const CoreRule& rule = problem.grammar.rules[state.rule];
    for (const Child& child : rule.right) right.push_back(symbol_text(child.symbol, right.size()));
    const bool has_values = evaluated && state.dot() == right.size();
    left = has_values ? attribution.describe(rule.left, state.kept) : problem.name(rule.left);
  } else {
    right = {symbol_text(problem.grammar.starts.front(), 0), "⊥"};
  }

  std::string lookahead;
  for (const SymbolId terminal : state.lookahead)
    lookahead.append(lookahead.empty() ? ", " : " ").append(terminal ? problem.name(terminal) : "⊥");
  return fmt::format("S{} ⟨{}, {}{}⟩", state.set, dotted_text(left, right, state.dot()), state.origin,
                     lookahead);
}

}  // namespace agw::workbench::lab
