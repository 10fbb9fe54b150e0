// Plans what is done for one rule after the parse: its cells, their equations, and the order of each pass.
//
// A pass visits the leftmost child whose inherited attributes can be computed by then. Each condition is
// checked before the first visit that it need not wait for, and a definition is computed when something first
// needs it.
#pragma once

#include "compiler/forms/actions/task_source.hpp"
#include "compiler/middle/phases/phases.hpp"
#include "compiler/middle/plan/action_set.hpp"

namespace agw::compiler {

struct LatePlanning {
  const Core& core;
  const Phases& phases;
  const IdVector<SymbolId, LateSymbol>& symbols;
  ActionSet& actions;
  bool explains = false;  ///< Early attributes get equations too, and no `let` is passed over as a mere copy.
};

struct PlannedRule {
  LateRule rule;
  bool visits_once = true;
  std::vector<TaskSource> sources;  ///< For each task.
};

PlannedRule plan_tasks(const LatePlanning& planning, const CoreRule& rule);

}  // namespace agw::compiler
