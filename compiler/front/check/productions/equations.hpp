// The written equations for the attributes of `self`: `=`, `+=` and `override`.
#pragma once

#include "compiler/front/check/productions/block.hpp"

namespace agw::compiler::check {

/// Fills `block.overridden`, with equations for children too.
void find_overridden(Block& block);

/// Returns false if an error leaves it unclear which attributes they were meant to define.
bool check_equations(Block& block);

}  // namespace agw::compiler::check
