// Puts into words the conflicts that took a parse off the deterministic path.
#pragma once

#include <string>
#include <vector>

#include "runtime/parse/recognition.hpp"

namespace agw::detail {

std::vector<Conflict> describe_conflicts(const Tables& tables, const ConflictCounts& counts);

/// Every conflict of the automaton, in words.
std::vector<std::string> all_conflicts(const Tables& tables);

}  // namespace agw::detail
