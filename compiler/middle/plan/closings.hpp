// Makes an action of each `until`, so that the scanner can run it in either evaluator.
#pragma once

#include "compiler/forms/grammar/grammar.hpp"
#include "compiler/middle/plan/action_set.hpp"

namespace agw::compiler {

/// Each action takes the opening's text as its one incoming value, and writes the closing string.
std::vector<ActionId> plan_closings(const Grammar& grammar, ActionSet& actions);

}  // namespace agw::compiler
