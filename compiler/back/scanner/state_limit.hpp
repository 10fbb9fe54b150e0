// The bound on the size of a scanner, and what it allows each stage of the construction.
#pragma once

#include <cstdint>

namespace agw::compiler {

struct StateLimit {
  /// The runtime's table has up to 259 cells for each state, and numbers them in 32 bits.
  static constexpr std::uint64_t highest = 1'000'000;

  std::uint64_t states = 50'000;  ///< Of the patterns of one mode, over characters: `--max-scanner-states`.

  /// Bounds time and memory where the states are few but each is large.
  std::uint64_t subset_work() const { return 400 * states; }
  std::uint64_t byte_states() const { return 2 * states; }
  std::uint64_t states_with_literals() const { return 10 * states; }
};

}  // namespace agw::compiler
