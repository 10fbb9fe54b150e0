// The equations that a production leaves unwritten: `combine`, the head, the only child and the default.
#pragma once

#include "compiler/front/check/productions/block.hpp"

namespace agw::compiler::check {

/// Gives every attribute of the left side a value. Unless `reliable`, an earlier error may be why one has no
/// equation, and nothing is reported.
void imply_equations(Block& block, bool reliable);

}  // namespace agw::compiler::check
