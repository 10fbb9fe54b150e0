// FIRST and FOLLOW sets, over the terminals of a core grammar.
#pragma once

#include "compiler/middle/analysis/derivable.hpp"

namespace agw::compiler {

struct FirstFollow {
  /// The members of the sets. The first is absent, and stands for the end of the input.
  std::vector<SymbolId> terminals;
  IdVector<SymbolId, BitSet> first;
  IdVector<SymbolId, BitSet> follow;
};

FirstFollow find_first_follow(const Core& core, const Derivable& derivable);

/// Adds to the set of each vertex the sets of all those that it reaches.
void close_over(const Graph& graph, std::vector<BitSet>& sets);

}  // namespace agw::compiler
