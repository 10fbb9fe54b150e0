// Applies the declared levels, or `option yacc`, to a core grammar.
#pragma once

#include <set>

#include "compiler/forms/core/settled_conflict.hpp"
#include "compiler/middle/analysis/automaton_limit.hpp"
#include "compiler/middle/precedence/rotations.hpp"

namespace agw::compiler {

struct RankedCore {
  Core core;  ///< Its symbols derive only the trees that precedence allows. It has no useless rule.
  std::vector<SettledConflict> settled;  ///< By `option yacc`.
};

/// Throws TooLarge.
RankedCore apply_precedence(Core core, const Grammar& grammar, const TokenKinds& kinds, AutomatonLimit limit,
                            Diagnostics& diagnostics);

/// The productions in which what dangles differs from one way through their groups to another. Lowering must
/// give each of those ways a rule of its own. Throws TooLarge.
std::set<ProductionId> find_uneven_productions(const Core& core, const Grammar& grammar);

}  // namespace agw::compiler
