// Turns the stack's trace into ordinary nodes, where an input has turned out to have several trees.
#pragma once

#include <span>

#include "runtime/forest/forest.hpp"

namespace agw::detail {

struct Tables;

/// Replaces every stretch at or below the nodes. The forest then has the same trees. If the trace has kept no
/// values, the new nodes hold unknown ones.
void expand_trace_below(Forest& forest, const Tables& tables, std::span<const NodeId> tops);

/// The node of the `%not` that `option yacc` puts after a rule. The stack has no entry for it.
NodeId add_implied_guard(Forest& forest, const Tables& tables, SymbolId guard, std::uint32_t position);

}  // namespace agw::detail
