// Whether a rule's children can be visited in an order that gives each all its inherited values at once.
#pragma once

#include "compiler/forms/grammar/components.hpp"
#include "compiler/middle/phases/phases.hpp"

namespace agw::compiler {

/// Whether some child inherits a late value that waits, through its siblings or not, for a visit to that
/// child.
bool needs_several_visits(const CoreRule& rule, const RuleReads& reads, const BySlot<bool>& late);

/// The reads of inherited equations that would take a further visit if they were delayed.
std::vector<AttributeUse> reads_that_must_be_early(const CoreRule& rule, const RuleReads& reads,
                                                   const BySlot<bool>& late);

}  // namespace agw::compiler
