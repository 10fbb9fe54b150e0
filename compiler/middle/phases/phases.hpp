// Decides when each attribute and condition is computed: during the parse, in one of two passes after it, or
// on demand.
//
// Whatever is inherited, declared `late`, or depends on either is late. The first pass computes only what
// late conditions need; the second computes the rest, over the derivations that the first has kept. Where
// there are late conditions, an attribute that could be early is delayed too, unless something early needs it
// or its absence could change what a partition or a preference chooses. Otherwise analyses that late
// conditions will discard would first multiply the readings. `option first_alternative` discards analyses
// too, between the two passes, and so delays attributes in the same way.
//
// What reads a node or a `fixpoint` attribute needs one whole tree, and comes last. An expression can only
// have a node from `X.node`, from `load` or from another attribute, so a function that merely reads nodes is
// not looked into.
#pragma once

#include <optional>

#include "compiler/forms/core/phases.hpp"
#include "compiler/middle/phases/reads.hpp"

namespace agw::compiler {

/// The latest phase of anything read.
Phase latest_phase(const Phases& phases, const RuleReads& reads, const AttributeUses& uses);

/// The same for a condition. An error is never early, and a warning waits for the second pass.
Phase phase_of(const Phases& phases, const RuleReads& reads, const CoreCondition& condition);

bool reads_node(const Phases& phases, const RuleReads& reads, const AttributeUses& uses);

/// Reports circles, and partitions and preferences on late attributes.
std::optional<Phases> assign_phases(const Core& core, const Grammar& grammar, Diagnostics& diagnostics);

}  // namespace agw::compiler
