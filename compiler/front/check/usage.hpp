// Which symbols can be reached, and the warnings about what is never used.
#pragma once

#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

/// Calls `see` with every symbol on a right side, separators included.
template <class Visitor>
void for_each_symbol(const Sequence& sequence, const Visitor& see) {
  for (const Element& element : sequence.elements) {
    if (element.symbol) see(element.symbol);
    if (element.separator) see(element.separator);
    for (const Sequence& branch : element.branches) for_each_symbol(branch, see);
  }
}

/// Indexed by symbol. With no start symbol, none is.
std::vector<bool> reachable_symbols(const Grammar& grammar);

/// Unreachable symbols, and unused tokens, precedence names and attributes. The grammar has no error.
void warn_of_unused(Draft& draft, const std::vector<bool>& reachable);

}  // namespace agw::compiler::check
