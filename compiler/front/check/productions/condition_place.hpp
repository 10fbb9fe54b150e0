// The `at` of a condition: the part of the input that its failure points at.
#pragma once

#include "compiler/front/check/productions/block.hpp"

namespace agw::compiler::check {

/// The tuple (message, begin, end) that `read_complaint` takes apart. `message` may be null.
Expr placed_message(Block& block, BranchId branch, Expr message, const syntax::Expression& place);

}  // namespace agw::compiler::check
