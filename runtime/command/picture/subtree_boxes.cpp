#include "runtime/command/picture/subtree_boxes.hpp"

#include <algorithm>
#include <cstdint>

namespace agw::detail {

std::vector<SubtreeBox> subtree_boxes(const Tree& tree, std::span<const std::size_t> widths, std::size_t gap,
                                      std::size_t left) {
  std::vector<SubtreeBox> boxes(tree.nodes.size());
  std::vector<std::size_t> indents(boxes.size());  // From the left side of a box to that of its first child.
  for (std::size_t index = boxes.size(); index-- > 0;) {
    const std::size_t overhang = (widths[index] - 1) / 2;
    const std::vector<std::uint32_t>& children = tree.nodes[index].children;
    std::size_t below = 0;
    std::size_t middle = 0;
    if (!children.empty()) {
      for (const std::uint32_t child : children) below += boxes[child].width + gap;
      below -= gap;
      const SubtreeBox& last = boxes[children.back()];
      middle = (boxes[children.front()].stem + below - last.width + last.stem) / 2;
    }
    SubtreeBox& box = boxes[index];
    box.stem = std::max(middle, overhang);
    indents[index] = box.stem - middle;
    box.width = std::max(indents[index] + below, box.stem - overhang + widths[index]);
  }

  boxes.front().left = left;
  for (std::size_t index = 0; index < boxes.size(); ++index) {
    std::size_t next = boxes[index].left + indents[index];
    for (const std::uint32_t child : tree.nodes[index].children) {
      boxes[child].left = next;
      next += boxes[child].width + gap;
    }
  }
  return boxes;
}

}  // namespace agw::detail
