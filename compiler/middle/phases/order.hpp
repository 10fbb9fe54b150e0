// The order in which a rule's children are visited. Each is visited once, with all its inherited values.
#pragma once

#include "compiler/forms/grammar/components.hpp"
#include "compiler/middle/phases/phases.hpp"

namespace agw::compiler {

/// Joins each child to those whose late attributes its inherited ones read.
Graph waits_for(const CoreRule& rule, const RuleReads& reads, const BySlot<bool>& late);

/// The reads of inherited equations that no order of visits could serve if they were delayed.
std::vector<AttributeUse> reads_that_must_be_early(const CoreRule& rule, const RuleReads& reads,
                                                   const BySlot<bool>& late);

}  // namespace agw::compiler
