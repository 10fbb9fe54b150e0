// Remembers the alternatives that ANTLR has chosen, by the tokens that it looked at.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "compiler/front/syntax/token.hpp"

namespace agw::compiler::syntax {

/// In SLL mode, and with no predicates, a choice depends on the types of those tokens alone. ANTLR remembers
/// it too, but asking there takes a lock and a hash for each token.
class KnownDecisions {
 public:
  /// The alternative for the tokens from `next` on, or 0 if it is not known.
  std::size_t find(std::size_t decision, const Token* next) const;
  /// It keeps no choice that took many tokens, and only so many in all.
  void add(std::size_t decision, std::span<const Token> looked_at, std::size_t alternative);

 private:
  /// A node of a trie. It has an alternative or successors, never both.
  struct Node {
    std::size_t alternative = 0;
    std::vector<std::uint32_t> successors;  ///< By `column_of` a token. 0 where there is none.
  };

  /// The first is no node; its successors are the roots, by decision.
  std::vector<Node> nodes_{1};
};

}  // namespace agw::compiler::syntax
