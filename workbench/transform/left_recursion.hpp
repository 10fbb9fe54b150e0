// Removes left recursion by substitution: Paull's algorithm, as Richter and Söhn teach it.
#pragma once

#include "workbench/transform/working.hpp"

namespace agw::workbench::transform {

/// Removes cycles, and removes empty rules if they hide left recursion. The result can be exponentially
/// larger.
void remove_left_recursion(Working& working);

}  // namespace agw::workbench::transform
