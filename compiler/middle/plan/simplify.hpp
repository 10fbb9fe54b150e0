// Rewrites a rule's block into the form that the schedule works on.
#pragma once

#include <functional>

#include "compiler/forms/core/core.hpp"
#include "compiler/middle/plan/action_set.hpp"

namespace agw::compiler {

/// Afterwards the only places are offsets, no definition is a mere copy, and the partial results of sums,
/// products and the like are eager definitions.
CoreRule simplify(const CoreRule& rule, const Core& core);

/// A read of a place, in terms of offsets alone. They are cheaper to keep and to compare than a text.
Expr from_offsets(const Expr& read, SymbolId terminal = {});
/// The same in a rule, which tells whether the text is that of a token with a pattern.
Expr from_offsets(const Expr& read, const CoreRule& rule, const Core& core);

/// The message of a condition, with a `let` for each definition that it reads and that is not known yet.
/// Those are then computed only if the message is shown.
Expr with_definitions_inside(Expr message, const CoreRule& rule, ActionSet& actions,
                             const std::function<bool(std::uint32_t)>& is_known);

/// The first dot at which all that the expression reads is complete. `ready` has that of each definition.
std::size_t ready_dot(const Expr& expression, const CoreRule& rule, const std::vector<std::size_t>& ready);

}  // namespace agw::compiler
