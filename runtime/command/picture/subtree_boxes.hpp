// Places the nodes of a tree from left to right, so that no two subtrees stand one above the other.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "agw/tree.hpp"

namespace agw::detail {

/// The room that a subtree takes, in the unit of the caller's widths.
struct SubtreeBox {
  std::size_t width = 0;
  std::size_t stem = 0;  ///< Where the edge from its parent arrives, from its left side.
  std::size_t left = 0;  ///< Its left side in the whole picture.
};

/// `widths` are those of the nodes' captions, and none is 0. `left` is the left side of the root's box.
std::vector<SubtreeBox> subtree_boxes(const Tree& tree, std::span<const std::size_t> widths, std::size_t gap,
                                      std::size_t left = 0);

}  // namespace agw::detail
