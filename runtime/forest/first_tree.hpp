// Cuts a forest down to the tree that `option first_alternative` takes.
//
// Read from the left, a tree is a series of choices, and the first tree is the one whose series sorts first.
// It is what a parser would find that tried each choice in order and backed up at every failure, and what
// ALL(*) finds (Parr, Harwell and Fisher 2014). The series of a phrase is never a prefix of that of another
// phrase of its symbol from the same place. So the first tree of a node is made of the first trees of its
// children, and each node is decided once, by comparing its derivations. That takes polynomial time.
#pragma once

#include <cstddef>
#include <vector>

#include "runtime/forest/forest.hpp"

namespace agw::detail {

struct Tables;

/// Gives the position in `roots` of the one with the first tree. Each node of that tree keeps one derivation.
/// A derivation that goes round a cycle with no need is never taken.
std::size_t keep_first_tree(Forest& forest, const Tables& tables, const std::vector<NodeId>& roots);

}  // namespace agw::detail
