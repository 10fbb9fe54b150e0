// The bound on the size of the LALR(1) automaton. Past it there is none, and the chart works alone.
#pragma once

#include <algorithm>
#include <cstdint>

namespace agw::compiler {

struct AutomatonLimit {
  static constexpr std::uint64_t highest = 1'000'000'000;

  std::uint64_t items = 1'500'000;  ///< Dotted rules in the closures of all states: `--max-automaton-items`.

  /// For an automaton that gives a grammar its meaning, as under `option yacc`, and so has no stand-in.
  AutomatonLimit where_required() const { return {std::max(items, 20 * AutomatonLimit().items)}; }

  /// Of the dense table. They grow with the items, as far as a cell can hold the offset of a row.
  std::uint64_t cells() const {
    constexpr std::uint64_t usual = std::uint64_t{1} << 25;
    return std::clamp(usual * items / AutomatonLimit().items, usual, 8 * usual);
  }
};

}  // namespace agw::compiler
