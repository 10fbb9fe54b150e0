// The two ends of a rule, at which it can compete with another for an operand.
#pragma once

#include <vector>

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

struct Edges {
  /// The children up to the last that can hold a token. After it come only `%not`s and absent tails.
  std::size_t length = 0;
  std::vector<SymbolId> excluded;  ///< By those `%not`s.
  Level level = 0;                 ///< What yacc compares with the next token where the rule ends.

  SymbolId left_operand;   ///< The first child, if it is a nonterminal and more follows.
  Level left_level = 0;    ///< That of the token after it, or else the rule's own.
  SymbolId right_operand;  ///< The last child, if it is a nonterminal and the rule has a level.
};

Edges edges_of(const Core& core, const CoreRule& rule);

/// The first child after the left operand that is no guard. Absent if there is none.
SymbolId operator_of(const Core& core, const CoreRule& rule);

}  // namespace agw::compiler
