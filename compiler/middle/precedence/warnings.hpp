// The warnings about levels that do not do what they seem to.
#pragma once

#include "compiler/forms/core/core.hpp"
#include "compiler/middle/precedence/levels.hpp"

namespace agw::compiler {

/// `levels` has been told of every analysis that it has excluded from the core.
void warn_of_levels(const Grammar& grammar, const Core& core, const Levels& levels, Diagnostics& diagnostics);

}  // namespace agw::compiler
