// The errors of grammars whose late attributes have no order of evaluation, or no clear meaning.
#pragma once

#include "compiler/middle/phases/phases.hpp"

namespace agw::compiler {

/// Where a child's inherited attribute waits, through its siblings or not, for a late attribute of that
/// child.
void refuse_circles(const Core& core, const Grammar& grammar, const BySlot<bool>& late,
                    Diagnostics& diagnostics);

/// Partitions and preferences choose during the parse, so they cannot look at a late attribute.
void refuse_late_choices(const Core& core, const Grammar& grammar, const BySlot<bool>& late,
                         Diagnostics& diagnostics);

}  // namespace agw::compiler
