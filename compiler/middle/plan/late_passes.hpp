// Plans all that happens after the parse: the two passes, what is computed on demand, and `editor` queries.
#pragma once

#include "compiler/forms/actions/task_source.hpp"
#include "compiler/middle/phases/phases.hpp"
#include "compiler/middle/plan/action_set.hpp"

namespace agw::compiler {

struct LatePlan {
  LateTables tables;
  IdVector<RuleId, std::vector<TaskSource>> sources;
};

/// `core` has all its attributes. With `explains`, the early ones get equations too.
LatePlan plan_late_passes(const Grammar& grammar, const Core& core, const Phases& phases, bool explains,
                          ActionSet& actions);

}  // namespace agw::compiler
