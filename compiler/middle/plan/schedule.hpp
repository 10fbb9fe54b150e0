// Spreads a rule's block over its dots.
//
// A condition goes to the first dot at which its children are complete, and takes along the definitions that
// it needs. A fold advances with the dot. Every other definition waits for the end of the rule. An item keeps
// just the values that something at a later dot reads, so that items which differ in nothing else merge.
#pragma once

#include "compiler/forms/core/core.hpp"
#include "compiler/middle/plan/action_set.hpp"

namespace agw::compiler {

struct ScheduledStep {
  Action action;
  Best best;
};

/// One for each child, or just one for an empty rule. `actions` only numbers the locals.
std::vector<ScheduledStep> schedule(const CoreRule& rule, const Core& core, ActionSet& actions);

/// The same work in the same order as one action, for the stack, where all the children are at hand. Fills in
/// all of `stacked` but its action.
Action schedule_whole(const CoreRule& rule, const Core& core, ActionSet& actions, StackRule& stacked);

}  // namespace agw::compiler
