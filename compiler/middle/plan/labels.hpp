// Turns a `label` declaration into an action.
#pragma once

#include "compiler/forms/core/core.hpp"
#include "compiler/middle/plan/action_set.hpp"

namespace agw::compiler {

/// For each symbol of the core. A node's values are the action's incoming ones. It writes whether the node is
/// shown, its text, whether it has an index, the index, and the number of the index's type.
IdVector<SymbolId, ActionId> plan_labels(const Grammar& grammar, const Core& core, ActionSet& actions);

}  // namespace agw::compiler
