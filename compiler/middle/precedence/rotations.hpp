// Says where a `%not` keeps two operators from changing places.
//
// Precedence excludes a tree only if a rotation turns it into another tree of the same sentence. A rotation
// changes the token that follows the phrases on one spine, and a `%not` among them may forbid the new one.
#pragma once

#include <map>

#include "compiler/middle/analysis/first_follow.hpp"
#include "compiler/middle/precedence/edges.hpp"
#include "compiler/middle/precedence/production_automaton.hpp"

namespace agw::compiler {

/// For each kind of token, the terminals that it can be read as.
using TokenKinds = std::vector<std::vector<SymbolId>>;

class Rotations {
 public:
  Rotations(const Core& core, const IdVector<RuleId, Edges>& edges, const ProductionAutomaton& automaton,
            const TokenKinds& kinds);

  /// Whether a rule's operator can come next where these tokens, which are not none, are excluded.
  bool can_follow(const CoreRule& rule, const std::vector<SymbolId>& excluded) const;

  /// Whether a phrase that ends in this operand can take the operators after it into the operand, whichever
  /// `%not`s lie on the way. It takes them until a token comes that is no operator, so that must never be
  /// excluded.
  bool can_take_operators(SymbolId operand);

 private:
  BitSet widened(const std::vector<SymbolId>& excluded) const;
  /// Adds the tokens that can begin the children from `position` on. True if those can all be empty.
  bool add_first(const CoreRule& rule, std::size_t position, BitSet& tokens) const;

  const Core& core_;
  const IdVector<RuleId, Edges>& edges_;
  const ProductionAutomaton& automaton_;
  const TokenKinds& kinds_;
  Derivable derivable_;
  FirstFollow sets_;
  std::map<SymbolId, bool> verdicts_;
};

}  // namespace agw::compiler
