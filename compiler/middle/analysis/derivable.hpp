// What each symbol of a core grammar can derive, conditions aside.
#pragma once

#include <span>

#include "compiler/forms/core/core.hpp"
#include "compiler/forms/grammar/components.hpp"

namespace agw::compiler {

struct Derivable {
  IdVector<SymbolId, bool> empty;  ///< The empty text.
  IdVector<SymbolId, bool> text;   ///< Some text that is not empty.

  bool nullable(const Child& child) const { return !child.nonempty && empty[child.symbol]; }
  bool productive(const Child& child) const { return nullable(child) || text[child.symbol]; }
  bool productive(const CoreRule& rule) const;

  /// The children that can hold the rule's first token.
  std::span<const Child> left_corners(const CoreRule& rule) const;
  /// The positions of the children that can span the whole rule, all the others being empty.
  std::vector<std::size_t> spanning(const CoreRule& rule) const;
};

Derivable find_derivable(const Core& core);

/// By the index of each symbol.
std::vector<bool> find_reachable(const Core& core);

/// Joins each symbol to all its children, to its left corners, or to the children that can span it.
Graph child_graph(const Core& core);
Graph left_corner_graph(const Core& core, const Derivable& derivable);
Graph spanning_graph(const Core& core, const Derivable& derivable);

}  // namespace agw::compiler
