// Recognises the values of a rule of which a preference needs only the best.
#pragma once

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

/// Whether the rule reads this child's attribute or this definition once, and then only adds to it and
/// multiplies it, on its way to the preferred attribute of the left side.
bool only_feeds_preference(const Core& core, const CoreRule& rule, const Expr& read);

}  // namespace agw::compiler
