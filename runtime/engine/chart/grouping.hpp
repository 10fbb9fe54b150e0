// Puts the derivations of each node side by side, where a column has added many to the forest.
//
// The Completer adds one derivation to each of many nodes in turn. Whatever walks the forest later takes one
// node at a time, and would miss the processor's cache at every step.
#pragma once

#include <cstdint>
#include <vector>

#include "runtime/forest/forest.hpp"

namespace agw::detail {

class DerivationGrouping {
 public:
  void open_column(const Forest& forest) {
    first_node_ = forest.nodes.size();
    first_derivation_ = forest.derivations.size();
  }
  /// The derivations of the column get other ids. Each node keeps its own in their order.
  void close_column(Forest& forest) {
    constexpr std::size_t fewest_worth_grouping = 256;
    if (forest.derivations.size() >= first_derivation_ + fewest_worth_grouping) group(forest);
  }

 private:
  void group(Forest& forest);
  void find_places(Forest& forest);

  std::size_t first_node_ = 0;
  std::size_t first_derivation_ = 0;
  std::vector<Derivation> scattered_;
  std::vector<std::uint32_t> places_;
};

}  // namespace agw::detail
