// Tells the productions that a lexicon stands for from those that the author has written.
#pragma once

#include "compiler/forms/grammar/grammar.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

inline bool is_lexicon_entry(const Grammar& grammar, const Production& production) {
  const std::vector<Element>& right = production.right.elements;
  return right.size() == 1 && right[0].symbol && grammar.symbols[right[0].symbol].kind == SymbolKind::word;
}

}  // namespace agw::workbench
