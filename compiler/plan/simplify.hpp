// Rewrites a rule's block into the form that the schedule works on.
#pragma once

#include "compiler/lower/core.hpp"

namespace agw::compiler {

/// Afterwards the only places are offsets, no definition is a mere copy, and the partial results of sums,
/// products and the like are eager definitions.
CoreRule simplify(const CoreRule& rule, TypeTable& types);

/// The first dot at which all that the expression reads is complete. `ready` has that of each definition.
std::size_t ready_dot(const Expr& expression, const CoreRule& rule, const std::vector<std::size_t>& ready);

/// Whether evaluating it always gives a value, and soon.
bool is_total(const Expr& expression);

}  // namespace agw::compiler
