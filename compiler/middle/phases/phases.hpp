// Decides when each attribute and condition is computed: during the parse, or in one of two passes over the
// forest.
//
// Whatever is inherited, declared `late`, or depends on either is late. The first pass computes only what
// late conditions need; the second computes the rest, over the derivations that the first has kept. Where
// there are late conditions, an attribute that could be early is delayed too, unless something early needs it
// or its absence could change what a partition or a preference chooses. Otherwise analyses that late
// conditions will discard would first multiply the readings. `option first_alternative` discards analyses
// too, between the two passes, and so delays attributes in the same way.
#pragma once

#include <optional>

#include "compiler/forms/core/phases.hpp"
#include "compiler/middle/phases/reads.hpp"

namespace agw::compiler {

/// The latest phase of anything read.
Phase latest_phase(const Phases& phases, const RuleReads& reads, const AttributeUses& uses);

/// Reports what cannot be scheduled, and partitions and preferences on late attributes.
std::optional<Phases> assign_phases(const Core& core, const Grammar& grammar, Diagnostics& diagnostics);

}  // namespace agw::compiler
