// The errors of grammars whose late attributes depend on themselves, or have no clear meaning.
#pragma once

#include "compiler/middle/phases/circles.hpp"

namespace agw::compiler {

void refuse_circles(const Core& core, const Grammar& grammar, const BySlot<bool>& late,
                    const std::vector<Circle>& circles, Diagnostics& diagnostics);

/// Partitions and preferences choose during the parse, so they cannot look at a late attribute.
void refuse_late_choices(const Core& core, const Grammar& grammar, const BySlot<bool>& late,
                         Diagnostics& diagnostics);

}  // namespace agw::compiler
