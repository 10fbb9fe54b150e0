// Puts the definitions of a block in an order in which they can be computed.
#pragma once

#include "compiler/front/check/productions/block.hpp"

namespace agw::compiler::check {

/// Wraps a part of a branch's condition in those `let`s of the branch that it needs.
Expr with_lets_of_branch(const Block& block, Expr expression, const Reads& reads);

/// Fills the production's definitions and results, or reports each cycle.
void order_definitions(Block& block, Production& production);

}  // namespace agw::compiler::check
