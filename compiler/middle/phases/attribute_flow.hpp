// Which attributes read which, over the whole grammar: a graph with a vertex for each slot of each symbol.
#pragma once

#include <vector>

#include "compiler/forms/core/phases.hpp"
#include "compiler/forms/grammar/components.hpp"
#include "compiler/middle/phases/reads.hpp"

namespace agw::compiler {

/// The core must outlive it.
class AttributeFlow {
 public:
  using Vertices = std::vector<std::uint32_t>;

  explicit AttributeFlow(const Core& core);

  std::uint32_t vertex(SymbolId symbol, std::size_t slot) const {
    return first_[symbol] + static_cast<std::uint32_t>(slot);
  }
  const RuleReads& reads(RuleId rule) const { return reads_[rule]; }
  Vertices read_by(const RuleReads& reads, const AttributeUses& uses) const;
  /// Those for which `is_wanted(symbol, slot)` holds.
  template <class IsWanted>
  Vertices where(IsWanted is_wanted) const {
    Vertices vertices;
    for (const SymbolId symbol : core_.symbols.ids()) {
      for (std::uint32_t slot = 0; slot < core_.symbols[symbol].slot_count(); ++slot) {
        if (is_wanted(symbol, slot)) vertices.push_back(vertex(symbol, slot));
      }
    }
    return vertices;
  }
  /// Those with an equation that takes a node from the tree, or from `load`.
  const Vertices& node_sources() const { return node_sources_; }

  /// Marks the seeds and, directly or not, every attribute that they read, or every one that reads them.
  BySlot<bool> with_needs(Vertices seeds) const { return spread(needs_, std::move(seeds)); }
  BySlot<bool> with_dependants(Vertices seeds) const { return spread(feeds_, std::move(seeds)); }

 private:
  void add_equations(const CoreRule& rule, const RuleReads& reads);
  BySlot<bool> spread(const Graph& graph, Vertices seeds) const;

  const Core& core_;
  IdVector<SymbolId, std::uint32_t> first_;
  IdVector<RuleId, RuleReads> reads_;
  Graph needs_;
  Graph feeds_;
  Vertices node_sources_;
};

}  // namespace agw::compiler
