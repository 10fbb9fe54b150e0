// What the transformations ask about a plain grammar: empty derivations, left recursion and cycles.
#pragma once

#include "compiler/forms/grammar/components.hpp"
#include "workbench/transform/plain_grammar.hpp"

namespace agw::workbench::transform {

struct Properties {
  explicit Properties(const PlainGrammar& grammar);

  IdVector<SymbolId, bool> nullable;
  IdVector<SymbolId, bool> productive;
  Components corners;  ///< Of the graph that joins a symbol to those that can begin it.
  Components cycles;   ///< Of the graph that joins a symbol to those that can be all of it.
  bool has_hidden_left_recursion = false;  ///< Some of it lies behind a symbol that is empty.
  bool has_cycle = false;
  bool has_cycle_beside_empties = false;  ///< Some cycle goes through a rule of several symbols.

  bool is_left_recursive(SymbolId symbol) const { return corners.on_cycle[symbol.index]; }
};

/// The symbols that occur in some sentential form.
std::vector<bool> reachable_symbols(const PlainGrammar& grammar);

}  // namespace agw::workbench::transform
