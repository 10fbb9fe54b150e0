// The nodes of one syntax tree, as they are stored: one derivation in preorder, at twelve bytes a node.
//
// The phrases of hidden symbols are kept, so that each phrase has the children of its rule. Users never see
// them. Phrases of transparent rules are left out, and so may be a last child that is an implied `%not`.
#pragma once

#include <cstdint>
#include <vector>

#include "runtime/forest/forest.hpp"

namespace agw::detail {

struct NodeRecord {
  NodeKind kind;
  std::uint32_t end = 0;    ///< The position after its last descendant.
  std::uint32_t token = 0;  ///< The number of tokens before it.
};

struct NodeRecords {
  /// After the last node stands one more record, so `nodes[node.end].token` is always the end of its tokens.
  std::vector<NodeRecord> nodes;
  /// For each node, its attributes in the forest. Empty if the parse has not kept them.
  std::vector<const Value*> values;
  /// Empty where the forest's tokens are the tree's, as they are unless the input has been mended.
  std::vector<Extent> own_tokens;
};

}  // namespace agw::detail
