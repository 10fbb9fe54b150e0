// The counts of work that a parse keeps.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace agw {

/// A place where the deterministic path had more than one action, and opened the chart.
struct Conflict {
  std::string description;
  std::uint64_t count = 0;
};

struct Statistics {
  std::uint64_t tokens = 0;
  std::uint64_t items = 0;
  std::uint64_t evaluations = 0;
  std::uint64_t pruned = 0;         ///< Derivations that failed a condition or an equation.
  std::uint64_t stack_tokens = 0;   ///< The tokens that the deterministic path consumed.
  std::vector<Conflict> conflicts;  ///< If they were asked for; the most frequent first.
};

}  // namespace agw
