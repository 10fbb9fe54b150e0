// Plans one rule for one pass. Each condition is checked before the first visit that it need not wait for.
#pragma once

#include "compiler/middle/phases/phases.hpp"
#include "compiler/middle/plan/action_set.hpp"

namespace agw::compiler {

struct PassPlanning {
  const Core& core;
  const Phases& phases;
  Phase phase;
  const LatePass& pass;  ///< With its symbols.
  ActionSet& actions;
};

LateRule plan_visits(const PassPlanning& planning, const CoreRule& rule);

}  // namespace agw::compiler
