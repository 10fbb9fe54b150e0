#include "agw/tree.hpp"

namespace agw {

std::string Tree::brackets() const {
  std::string text;
  visit(
      [&](const TreeNode& node) {
        if (!text.empty()) text += ' ';
        text += !node.is_token ? '(' + node.indexed_label() : node.text.empty() ? node.label : node.text;
      },
      [&](const TreeNode& node) {
        if (!node.is_token) text += ')';
      });
  return text;
}

}  // namespace agw
