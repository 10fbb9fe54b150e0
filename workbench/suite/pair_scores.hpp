// Scores minimal pairs by the cost of their sentences: the lower wins, and no analysis is worst.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "compiler/forms/compiled/compiled.hpp"
#include "runtime/command/parse/engine_options.hpp"
#include "workbench/suite/pairs.hpp"

namespace agw::workbench {

struct PairOptions {
  Settings settings;
  Limits limits;
  std::uint64_t jobs = 1;  ///< 0 for every core.
  bool lists_misses = false;
  std::vector<std::string> include_folders;  ///< Where `load` looks.
};

/// The wrong and tied pairs, if they are asked for, and then a table. The number of jobs changes no byte.
/// Under a DeferredInterrupt, a signal ends it early, with the scores of the first pairs.
std::string score_pairs(const Compiled& compiled, std::span<const MinimalPair> pairs,
                        const PairOptions& options, const Sources& sources);

}  // namespace agw::workbench
