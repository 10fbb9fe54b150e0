// Plans the passes over the forest: for each rule, the order of its visits and the actions between them.
#pragma once

#include "compiler/middle/phases/phases.hpp"
#include "compiler/middle/plan/action_set.hpp"

namespace agw::compiler {

/// `core` has all its attributes.
std::vector<LatePass> plan_late_passes(const Core& core, const Phases& phases, ActionSet& actions);

}  // namespace agw::compiler
