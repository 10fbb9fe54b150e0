// Turns the stack's trace into ordinary nodes, for an input that has turned out to have several trees.
#pragma once

#include "runtime/forest/forest.hpp"

namespace agw::detail {

struct Tables;

/// A forest with no trace, in which every old node keeps its id. If the trace has kept no values, the new
/// nodes hold unknown ones.
Forest with_trace_expanded(const Forest& traced, const Tables& tables);

/// The node of the `%not` that `option yacc` puts after a rule. The stack has no entry for it.
NodeId add_implied_guard(Forest& forest, const Tables& tables, SymbolId guard, std::uint32_t position);

}  // namespace agw::detail
