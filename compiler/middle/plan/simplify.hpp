// Rewrites a rule's block into the form that the schedule works on.
#pragma once

#include <functional>

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

/// Afterwards the only places are offsets, no definition is a mere copy, and the partial results of sums,
/// products and the like are eager definitions.
CoreRule simplify(const CoreRule& rule, TypeTable& types);

/// Text, line and column come from offsets, which are cheaper to keep and to compare.
Expr from_offsets(const Expr& read, TypeTable& types);

/// A message computes for itself the definitions that nothing before it needs.
Expr with_definitions_inside(Expr message, const CoreRule& rule, Program& program,
                             const std::function<bool(std::uint32_t)>& is_known);

/// The first dot at which all that the expression reads is complete. `ready` has that of each definition.
std::size_t ready_dot(const Expr& expression, const CoreRule& rule, const std::vector<std::size_t>& ready);

}  // namespace agw::compiler
