// Scores minimal pairs by the cost of their sentences: the lower wins, and no analysis is worst.
#pragma once

#include <span>

#include "compiler/compiled/compiled.hpp"
#include "compiler/suite/pairs.hpp"
#include "runtime/cli/engine_options.hpp"

namespace agw::compiler {

struct PairOptions {
  Settings settings;
  Limits limits;
  std::uint64_t jobs = 1;  ///< 0 for every core.
  bool lists_misses = false;
};

/// The wrong and tied pairs, if they are asked for, and then a table. The number of jobs changes no byte.
std::string score_pairs(const Compiled& compiled, std::span<const MinimalPair> pairs,
                        const PairOptions& options, const Sources& sources);

}  // namespace agw::compiler
