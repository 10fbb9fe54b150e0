// Warns where the value of a `combine` attribute, which is meant to go up the tree, is lost on the way.
#pragma once

#include "compiler/front/check/productions/block.hpp"

namespace agw::compiler::check {

/// An `=` for such an attribute drops the part of each child whose value the block does not read.
void warn_of_dropping_equations(Block& block);

/// Notes each child's attribute that the parent neither has nor reads.
void find_dropped_attributes(Block& block);

/// Comes after all expressions are checked, since a value that the child itself or a node's reader uses is
/// not lost.
void warn_of_dropped_attributes(Draft& draft);

}  // namespace agw::compiler::check
