// `option yacc`: the trees that Bison's LALR(1) parser builds, as variants that any parser can follow.
//
// Conflicts are settled in the automaton as Bison settles them. A symbol then has a variant for each state in
// which it can begin. That variant has the rules whose shifts are all still there, and each may not end
// before the tokens on which its reduction has lost.
#pragma once

#include "compiler/forms/core/settled_conflict.hpp"
#include "compiler/middle/analysis/automaton_limit.hpp"
#include "compiler/middle/precedence/levels.hpp"
#include "compiler/middle/precedence/variants.hpp"

namespace agw::compiler {

/// Throws TooLarge if the automaton passes its limit.
VariantGraph yacc_variants(const Core& core, Levels& levels, AutomatonLimit limit,
                           std::vector<SettledConflict>& settled);

}  // namespace agw::compiler
