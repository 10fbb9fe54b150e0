// The words on a node of a tree, which every picture shares.
#pragma once

#include <string>
#include <vector>

#include "agw/detail/limits/meter.hpp"
#include "agw/tree.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/forest/attribute_text.hpp"

namespace agw::detail {

/// The label without its index, or the token's text, then the attributes if they are wanted. Control
/// characters are spelled out.
inline std::vector<std::string> caption(const TreeNode& node, const Tables& tables, bool attributes) {
  tick();
  std::vector<std::string> lines;
  if (attributes) lines = attribute_lines(tables, node.symbol, node.attributes);
  lines.insert(lines.begin(), node.is_token && !node.text.empty() ? node.text : node.label);
  for (std::string& line : lines) line = printable(line);
  return lines;
}

}  // namespace agw::detail
