#include "compiler/middle/precedence/edges.hpp"

namespace agw::compiler {

SymbolId operator_of(const Core& core, const CoreRule& rule) {
  for (std::size_t position = 1; position < rule.right.size(); ++position) {
    if (!core.symbols[rule.right[position].symbol].guard) return rule.right[position].symbol;
  }
  return {};
}

Edges edges_of(const Core& core, const CoreRule& rule) {
  Edges edges{.length = rule.right.size(), .level = rule.level};
  for (; edges.length > 0; --edges.length) {
    const CoreSymbol& last = core.symbols[rule.right[edges.length - 1].symbol];
    if (last.tail == Tail::absent && edges.length > 1) {
      edges.level = last.tail_level;
    } else if (last.guard && !last.guard->adjacent) {
      edges.excluded.insert(edges.excluded.end(), last.guard->excluded.begin(), last.guard->excluded.end());
    } else {
      break;
    }
  }
  if (edges.length == 0) return edges;

  const auto operand = [&](const Child& child) {
    const CoreSymbol& symbol = core.symbols[child.symbol];
    return symbol.is_terminal() || symbol.guard ? SymbolId() : child.symbol;
  };
  if (edges.level != 0) edges.right_operand = operand(rule.right[edges.length - 1]);
  if (edges.length > 1) edges.left_operand = operand(rule.right.front());
  if (const SymbolId next = operator_of(core, rule); next && edges.left_operand) {
    const Level token = rule.level_on_both_sides ? 0 : core.symbols[next].level;
    edges.left_level = token != 0 ? token : rule.level;
  }
  return edges;
}

}  // namespace agw::compiler
