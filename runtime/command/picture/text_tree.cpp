#include "runtime/command/picture/text_tree.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/command/picture/caption.hpp"
#include "runtime/command/picture/subtree_boxes.hpp"

namespace agw::detail {
namespace {

using Captions = std::vector<std::vector<std::string>>;

constexpr std::size_t gap = 2;

/// Below this depth an outline gives the depth as a number, so that its size stays linear.
constexpr std::size_t deepest_branch_indent = 60;

std::vector<std::size_t> caption_widths(const Captions& captions) {
  std::vector<std::size_t> widths(captions.size(), 1);
  for (std::size_t index = 0; index < widths.size(); ++index) {
    for (const std::string& line : captions[index]) widths[index] = std::max(widths[index], columns_of(line));
  }
  return widths;
}

/// The rows of a picture. Each must be written from left to right, which visiting the tree in preorder
/// ensures.
class Canvas {
 public:
  void put(std::size_t row, std::size_t column, std::string_view text, std::string_view filler = " ") {
    if (rows_.size() <= row) rows_.resize(row + 1);
    auto& [line, width] = rows_[row];
    for (std::size_t filled = width; filled < column; ++filled) line += filler;
    line += text;
    width = std::max(width, column) + columns_of(text);
  }

  std::string text() const {
    std::string text;
    for (const auto& row : rows_) text += row.first + '\n';
    return text;
  }

 private:
  std::vector<std::pair<std::string, std::size_t>> rows_;
};

void draw_branches(Canvas& canvas, std::size_t row, std::size_t stem, const std::vector<std::size_t>& ends) {
  if (ends.size() == 1) return canvas.put(row, stem, "│");
  canvas.put(row, ends.front(), "┌");
  for (std::size_t index = 1; index < ends.size(); ++index) {
    if (ends[index - 1] < stem && stem < ends[index]) canvas.put(row, stem, "┴", "─");
    canvas.put(row, ends[index], index + 1 == ends.size() ? "┐" : ends[index] == stem ? "┼" : "┬", "─");
  }
}

std::string top_down(const Tree& tree, const Captions& captions, const std::vector<SubtreeBox>& boxes) {
  Canvas canvas;
  std::vector<std::size_t> rows(boxes.size());
  for (std::size_t index = 0; index < boxes.size(); ++index) {
    const std::size_t stem = boxes[index].left + boxes[index].stem;
    std::size_t row = rows[index];
    for (const std::string& line : captions[index]) {
      canvas.put(row++, stem - (std::max<std::size_t>(columns_of(line), 1) - 1) / 2, line);
    }
    std::vector<std::size_t> ends;
    for (const std::uint32_t child : tree.nodes[index].children) {
      rows[child] = row + 1;
      ends.push_back(boxes[child].left + boxes[child].stem);
    }
    if (!ends.empty()) draw_branches(canvas, row, stem, ends);
  }
  return canvas.text();
}

std::string outline(const Tree& tree, const Captions& captions) {
  std::string text;
  std::vector<std::size_t> children_left;
  tree.visit(
      [&](const TreeNode& node) {
        heap::require_room(text.size(), "the drawings");
        tick();
        const std::size_t depth = children_left.size();
        if (depth > 0) --children_left.back();
        for (std::size_t level = 0; level < std::min(depth, deepest_branch_indent); ++level) {
          const bool goes_on = children_left[level] > 0;
          text += level + 1 == depth ? (goes_on ? "├─ " : "└─ ") : (goes_on ? "│  " : "   ");
        }
        if (depth > deepest_branch_indent) text += fmt::format("[depth {}] ", depth);
        for (const std::string& line : captions[&node - tree.nodes.data()]) text += line + ' ';
        text.back() = '\n';
        children_left.push_back(node.children.size());
      },
      [&](const TreeNode&) { children_left.pop_back(); });
  return text;
}

}  // namespace

std::size_t columns_of(std::string_view text) {
  std::size_t columns = 0;
  for (std::size_t offset = 0; offset < text.size();) {
    const Character character = decode_utf8(text, offset);
    columns += utf8proc_charwidth(static_cast<utf8proc_int32_t>(character.code));
    offset += character.length;
  }
  return columns;
}

std::string text_tree(const Tree& tree, const Tables& tables, const PictureOptions& options) {
  Captions captions;
  for (const TreeNode& node : tree.nodes) {
    captions.push_back(caption(node, tables, options.attributes));
    if (!node.index.empty()) captions.back().front() += '_' + node.index;
  }
  const std::vector<SubtreeBox> boxes = subtree_boxes(tree, caption_widths(captions), gap);
  return boxes.front().width <= options.width ? top_down(tree, captions, boxes) : outline(tree, captions);
}

}  // namespace agw::detail
