// Cuts a forest down to the trees that report the fewest errors.
#pragma once

#include <vector>

#include "runtime/engine/late/late_pass.hpp"

namespace agw::detail {

/// Errors add up, so each node keeps just the derivations that are best for it. That takes polynomial time.
/// Of the readings, those are kept that have such a tree.
void keep_fewest_errors(Forest& forest, const ErrorCounts& errors, std::vector<Reading>& readings);

}  // namespace agw::detail
