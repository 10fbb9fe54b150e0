// Shows the two sides of the comparison that has made a test's expression false.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "agw/detail/evaluate/context.hpp"
#include "compiler/forms/expression/expression.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

/// One note for each side, or none if no comparison is the cause. It looks through `&&`, `let` and `if`. Long
/// values are cut down to where they first differ. Throws LimitReached.
std::vector<std::string> sides_of_comparison(const Program& program, FunctionId predicate,
                                             std::span<const Value> reading, Context& context);

}  // namespace agw::workbench
