// Lowers a checked grammar to plain rules.
#pragma once

#include "compiler/forms/core/core.hpp"
#include "compiler/middle/lower/folding_thresholds.hpp"

namespace agw::compiler {

/// Replaces repetition and groups. Symbols keep their ids, and hidden ones follow. Throws TooLarge.
Core expand(const Grammar& grammar, const Sources& sources, FoldingThresholds thresholds = {});

}  // namespace agw::compiler
