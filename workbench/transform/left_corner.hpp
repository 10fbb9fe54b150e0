// Removes left recursion by the left-corner transform, in the form that Moore (2000) calls LC-LR.
//
// The new symbol A_after_X derives what is left of an A once its left corner X has been read. The result is
// at most as large as the grammar times its number of nonterminals.
#pragma once

#include "workbench/transform/working.hpp"

namespace agw::workbench::transform {

/// Rewrites the left-recursive symbols alone. Removes cycles first, and empty rules where they interfere.
void transform_left_recursive_corners(Working& working);

/// Rewrites every symbol, so that its rules begin with terminals (Rosenkrantz and Lewis 1970). For a grammar
/// with no cycles, that `remove_empty_rules` has been through.
void transform_all_corners(Working& working);

}  // namespace agw::workbench::transform
