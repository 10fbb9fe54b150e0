// Splits actions into pieces, for inputs in which some values are unknown.
//
// A piece is an ordinary action with one output, so neither back end knows of unknown values, and a parse
// without errors runs the same code as if there were none.
#pragma once

#include "compiler/middle/plan/action_set.hpp"
#include "runtime/engine/tables/piece_tables.hpp"

namespace agw::compiler {

/// Splits each action that the set has so far, and adds the pieces to it.
IdVector<ActionId, detail::SplitAction> split_actions(ActionSet& actions);

}  // namespace agw::compiler
