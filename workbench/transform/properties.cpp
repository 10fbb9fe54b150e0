#include "workbench/transform/properties.hpp"

#include <algorithm>

#include "compiler/middle/analysis/derivable.hpp"

namespace agw::workbench::transform {
namespace {

/// The analyses work on core grammars.
Core as_core(const PlainGrammar& grammar) {
  Core core{.starts = {grammar.start}};
  for (const SymbolId symbol : grammar.symbols()) {
    core.symbols.add({.role = grammar.is_terminal(symbol) ? SymbolRole::literal : SymbolRole::nonterminal});
    for (const RightSide& right : grammar.rules(symbol)) {
      CoreRule& rule = core.rules.emplace_back();
      rule.left = symbol;
      for (const SymbolId child : right) rule.right.push_back({child});
    }
  }
  return core;
}

}  // namespace

Properties::Properties(const PlainGrammar& grammar) {
  const Core core = as_core(grammar);
  const Derivable derivable = find_derivable(core);
  nullable = derivable.empty;
  for (const SymbolId symbol : grammar.symbols()) productive.push_back(derivable.productive(Child{symbol}));
  corners = find_components(left_corner_graph(core, derivable));
  cycles = find_components(spanning_graph(core, derivable));

  for (const CoreRule& rule : core.rules) {
    if (rule.right.empty() || !derivable.productive(rule)) continue;
    for (const Child& child : derivable.left_corners(rule).subspan(1))
      has_hidden_left_recursion |= corners.of[child.symbol.index] == corners.of[rule.left.index];
    for (const std::size_t position : derivable.spanning(rule)) {
      if (cycles.of[rule.right[position].symbol.index] != cycles.of[rule.left.index]) continue;
      has_cycle = true;
      has_cycle_beside_empties |= rule.right.size() > 1;
    }
  }
}

std::vector<bool> reachable_symbols(const PlainGrammar& grammar) {
  return find_reachable(as_core(grammar));
}

}  // namespace agw::workbench::transform
