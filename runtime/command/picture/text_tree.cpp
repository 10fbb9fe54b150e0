#include "runtime/command/picture/text_tree.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/command/picture/caption.hpp"

namespace agw::detail {
namespace {

using Captions = std::vector<std::vector<std::string>>;

constexpr std::size_t gap = 2;

/// Below this depth an outline gives the depth as a number, so that its size stays linear.
constexpr std::size_t deepest_branch_indent = 60;

/// The columns that a subtree takes.
struct Box {
  std::size_t width = 0;
  std::size_t stem = 0;      ///< Where the edge from its parent arrives, from its left side.
  std::size_t children = 0;  ///< Where the box of its first child starts, from its left side.
  std::size_t left = 0;      ///< The column of its left side in the whole picture.
  std::size_t row = 0;
};

std::vector<Box> measure(const Tree& tree, const Captions& captions) {
  std::vector<Box> boxes(tree.nodes.size());
  for (std::size_t index = boxes.size(); index-- > 0;) {
    std::size_t caption_width = 1;
    for (const std::string& line : captions[index]) caption_width = std::max(caption_width, columns_of(line));
    const std::size_t overhang = (caption_width - 1) / 2;

    const std::vector<std::uint32_t>& children = tree.nodes[index].children;
    std::size_t below = 0;
    std::size_t middle = 0;
    if (!children.empty()) {
      for (const std::uint32_t child : children) below += boxes[child].width + gap;
      below -= gap;
      const Box& last = boxes[children.back()];
      middle = (boxes[children.front()].stem + below - last.width + last.stem) / 2;
    }
    Box& box = boxes[index];
    box.stem = std::max(middle, overhang);
    box.children = box.stem - middle;
    box.width = std::max(box.children + below, box.stem - overhang + caption_width);
  }
  return boxes;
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

std::string top_down(const Tree& tree, const Captions& captions, std::vector<Box> boxes) {
  Canvas canvas;
  for (std::size_t index = 0; index < boxes.size(); ++index) {
    const Box& box = boxes[index];
    const std::size_t stem = box.left + box.stem;
    std::size_t row = box.row;
    for (const std::string& line : captions[index]) {
      canvas.put(row++, stem - (std::max<std::size_t>(columns_of(line), 1) - 1) / 2, line);
    }
    std::vector<std::size_t> ends;
    std::size_t left = box.left + box.children;
    for (const std::uint32_t child : tree.nodes[index].children) {
      boxes[child].left = left;
      boxes[child].row = row + 1;
      ends.push_back(left + boxes[child].stem);
      left += boxes[child].width + gap;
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
  std::vector<Box> boxes = measure(tree, captions);
  return boxes.front().width <= options.width ? top_down(tree, captions, std::move(boxes))
                                              : outline(tree, captions);
}

}  // namespace agw::detail
