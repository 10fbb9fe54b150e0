// Finds out why attributes of a tree have their values.
#pragma once

#include <cstdint>
#include <span>

#include "compiler/forms/compiled/compiled.hpp"
#include "runtime/engine/tree/tree_evaluator.hpp"
#include "workbench/explain/account.hpp"

namespace agw::workbench {

/// The grammar has been compiled with `explains`, and `evaluator` is from a parse with `keep_nodes`. At the
/// depth 1, only the subjects have reasons. Throws LimitReached.
Account explain_values(const Compiled& compiled, const Sources& sources, TreeEvaluator& evaluator,
                       std::span<const Instance> subjects, std::uint64_t depth);

}  // namespace agw::workbench
