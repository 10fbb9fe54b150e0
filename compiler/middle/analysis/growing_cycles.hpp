// Warns of cycles that can make new attribute values without end (Correa 1991, section 4).
#pragma once

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

void warn_of_growing_cycles(const Grammar& grammar, const Core& core, Diagnostics& diagnostics);

}  // namespace agw::compiler
