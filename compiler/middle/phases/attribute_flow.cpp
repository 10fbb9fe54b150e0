#include "compiler/middle/phases/attribute_flow.hpp"

namespace agw::compiler {

AttributeFlow::AttributeFlow(const Core& core) : core_(core) {
  for (const CoreSymbol& symbol : core.symbols) {
    first_.push_back(static_cast<std::uint32_t>(needs_.size()));
    needs_.resize(needs_.size() + symbol.slot_count());
  }
  feeds_.resize(needs_.size());
  for (const CoreRule& rule : core.rules) add_equations(rule, reads_.emplace_back(core, rule));
}

AttributeFlow::Vertices AttributeFlow::read_by(const RuleReads& reads, const AttributeUses& uses) const {
  Vertices vertices;
  for (const AttributeUse read : uses) vertices.push_back(vertex(reads.symbol_of(read), read.slot));
  return vertices;
}

void AttributeFlow::add_equations(const CoreRule& rule, const RuleReads& reads) {
  const auto add = [&](std::uint32_t defined, const Expr& value) {
    const AttributeUses uses = reads.of(value);
    if (uses.takes_node) node_sources_.push_back(defined);
    for (const std::uint32_t read : read_by(reads, uses)) {
      needs_[defined].push_back(read);
      feeds_[read].push_back(defined);
    }
  };
  for (std::size_t slot = 0; slot < rule.results.size(); ++slot)
    add(vertex(rule.left, slot), rule.results[slot]);
  for (const Child& child : rule.right) {
    std::size_t slot = core_.symbols[child.symbol].attributes.size();
    for (const Expr& equation : child.inherited_equations) add(vertex(child.symbol, slot++), equation);
  }
}

BySlot<bool> AttributeFlow::spread(const Graph& graph, Vertices seeds) const {
  const std::vector<bool> reached = reachable_from_any(graph, std::move(seeds));
  BySlot<bool> result;
  for (const SymbolId symbol : core_.symbols.ids()) {
    const auto first = reached.begin() + first_[symbol];
    result.emplace_back(first, first + static_cast<std::ptrdiff_t>(core_.symbols[symbol].slot_count()));
  }
  return result;
}

}  // namespace agw::compiler
