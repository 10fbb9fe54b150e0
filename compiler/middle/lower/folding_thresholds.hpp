// When lowering folds a group into a hidden symbol. That bears on size and speed, and never on a result.
#pragma once

#include <cstddef>

namespace agw::compiler {

struct FoldingThresholds {
  std::size_t ways = 24;       ///< The most rules that one sequence makes where it has the choice,
  std::size_t branches = 128;  ///< unless a single group has that many branches.
};

}  // namespace agw::compiler
