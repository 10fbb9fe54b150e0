// The `error` and `warning` statements of a block.
#pragma once

#include "compiler/front/check/productions/block.hpp"

namespace agw::compiler::check {

/// Adds the report to the conditions of the branch, as one expression for the list of all that it raises.
void check_report(Block& block, BranchId branch, const syntax::Report& report, Span span);

}  // namespace agw::compiler::check
