// A tree as a paper prints it: with triangles over chosen phrases, and arrows from traces to what has moved.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "runtime/command/picture/picture.hpp"

namespace agw::detail {

/// An arrow goes down from its trace, along below the tree, and up to the words of the phrase that has moved.
/// Its members are positions in `Tree::nodes`.
struct Arrow {
  std::uint32_t trace = 0;
  std::uint32_t moved = 0;
  std::uint32_t foot = 0;    ///< The deepest node of the moved phrase, below which the arrow ends.
  std::uint32_t lowest = 0;  ///< The deepest node that it passes under.
  std::uint32_t lane = 1;    ///< Counted downwards, among the arrows that pass under that same level.
};

struct Figure {
  Tree tree;
  std::vector<bool> under_triangle;  ///< For each node. Such a node is a token with all the phrase's words.
  std::vector<std::uint32_t> depths;
  std::vector<Arrow> arrows;
};

Figure figure_of(const Tree& tree, const PictureOptions& options);

/// How many apostrophes at the end of a phrase's label are primes, as in `N'`.
std::size_t primes_of(const TreeNode& node);

}  // namespace agw::detail
