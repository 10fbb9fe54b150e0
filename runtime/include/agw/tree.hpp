// One parse tree as users see it: a flat value that needs neither the forest nor the input.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "agw/detail/ids/id.hpp"
#include "agw/value.hpp"

namespace agw {

struct TreeNode {
  std::string label;  ///< What its `label` declaration gives, or else the name of its symbol.
  std::string text;   ///< Of a token.
  bool is_token = false;
  detail::SymbolId symbol;
  std::size_t offset = 0;  ///< In bytes, from 0.
  std::size_t end_offset = 0;
  std::vector<Value> attributes;        ///< As the symbol declares them. A token has none.
  std::vector<std::uint32_t> children;  ///< Positions in `Tree::nodes`, from left to right.
  std::string index;  ///< `i`, `j`, `k` and so on, or empty. Equal indices of one tree have the same name.

  /// `t_i`
  std::string indexed_label() const { return index.empty() ? label : label + '_' + index; }
};

struct Tree {
  /// In preorder: each node is followed by its descendants.
  std::vector<TreeNode> nodes;

  const TreeNode& root() const { return nodes.front(); }

  /// `(S (NP (D the) (N boy)) (VP (V left)))`, with each token as its text and `(S)` for an empty node.
  std::string brackets() const;

  /// Calls `enter(node)` before the children of each node, and `leave(node)` after them.
  template <class Enter, class Leave>
  void visit(Enter enter, Leave leave) const {
    struct Open {
      const TreeNode* node;
      std::size_t children_left;
    };
    std::vector<Open> path;
    for (const TreeNode& node : nodes) {
      if (!path.empty()) --path.back().children_left;
      enter(node);
      path.push_back({&node, node.children.size()});
      for (; !path.empty() && path.back().children_left == 0; path.pop_back()) leave(*path.back().node);
    }
  }
};

}  // namespace agw
