#include "runtime/command/picture/svg_trees.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <vector>

#include "agw/detail/value/memory.hpp"
#include "runtime/command/picture/caption.hpp"
#include "runtime/command/picture/figure.hpp"
#include "runtime/command/picture/subtree_boxes.hpp"
#include "runtime/command/picture/text_tree.hpp"

namespace agw::detail {
namespace {

// All lengths are in points.
constexpr std::size_t margin = 6;
constexpr std::size_t between_trees = 24;
constexpr std::size_t between_sisters = 14;
constexpr std::size_t branch_height = 16;
constexpr std::size_t label_height = 18;
constexpr std::size_t label_baseline = 13;
constexpr std::size_t attribute_height = 12;
constexpr std::size_t lane_height = 7;

std::string xml_text(std::string_view text) {
  std::string xml;
  for (const char byte : text) {
    xml += byte == '&'   ? "&amp;"
           : byte == '<' ? "&lt;"
           : byte == '>' ? "&gt;"
           : byte == '"' ? "&quot;"
                         : std::string(1, byte);
  }
  return xml;
}

/// A generous estimate at 14 points, since the reader's program chooses the font.
std::size_t points_of(std::string_view text) {
  std::size_t points = 8 * columns_of(text);
  for (const char byte : text) {
    if ((byte >= 'A' && byte <= 'Z') || byte == 'm' || byte == 'w') points += 3;
    if (std::string_view(" fijlt'.,").find(byte) != std::string_view::npos) points -= 3;
  }
  return points;
}

/// One tree, whose left side is at `left`.
class SvgTree {
 public:
  SvgTree(Figure figure, const Tables& tables, bool attributes, std::size_t left)
      : figure_(std::move(figure)) {
    std::vector<std::size_t> heights(std::ranges::max(figure_.depths) + 1);
    for (const TreeNode& node : figure_.tree.nodes) {
      const std::size_t at = captions_.size();
      captions_.push_back(caption(node, tables, attributes));
      widths_.push_back(points_of(captions_[at].front()) + points_of(node.index) + 1);
      for (std::size_t line = 1; line < captions_[at].size(); ++line)
        widths_[at] = std::max(widths_[at], points_of(captions_[at][line]) * 4 / 5);
      heights[figure_.depths[at]] = std::max(heights[figure_.depths[at]], height_of(at));
    }
    tops_ = {margin};
    for (const std::size_t height : heights) tops_.push_back(tops_.back() + height + branch_height);
    boxes_ = subtree_boxes(figure_.tree, widths_, between_sisters, left);
  }

  std::size_t width() const { return boxes_.front().width; }

  std::size_t height() const {
    std::size_t height = tops_.back() - branch_height;
    for (const Arrow& arrow : figure_.arrows) height = std::max(height, lane_of(arrow));
    return height;
  }

  void write(std::string& svg) const {
    for (std::size_t at = 0; at < boxes_.size(); ++at) {
      heap::require_room(svg.size(), "the drawings");
      svg += node(at);
      for (const std::uint32_t child : figure_.tree.nodes[at].children) svg += branch(at, child);
    }
    for (const Arrow& movement : figure_.arrows) svg += arrow(movement);
  }

 private:
  std::size_t height_of(std::size_t at) const {
    return label_height + attribute_height * (captions_[at].size() - 1);
  }
  std::size_t middle(std::size_t at) const { return boxes_[at].left + boxes_[at].stem; }
  std::size_t top(std::size_t at) const { return tops_[figure_.depths[at]]; }
  std::size_t bottom(std::size_t at) const { return top(at) + height_of(at); }

  std::size_t lane_of(const Arrow& arrow) const {
    return tops_[figure_.depths[arrow.lowest] + 1] - branch_height + lane_height * (arrow.lane + 1);
  }

  std::string node(std::size_t at) const {
    const TreeNode& node = figure_.tree.nodes[at];
    const std::vector<std::string>& lines = captions_[at];
    std::string label = xml_text(lines.front().substr(0, lines.front().size() - primes_of(node)));
    for (std::size_t prime = primes_of(node); prime > 0; --prime) label += "′";
    if (!node.index.empty())
      label += R"(<tspan baseline-shift="sub" font-size="10" font-style="italic">)" + node.index + "</tspan>";

    std::string svg =
        fmt::format(R"(<g class="node"><text x="{}" y="{}"{}>{}</text>)", middle(at),
                    top(at) + label_baseline, node.is_token ? R"( font-style="italic")" : "", label);
    for (std::size_t line = 1; line < lines.size(); ++line) {
      svg += fmt::format(R"(<text x="{}" y="{}" font-size="11">{}</text>)", middle(at),
                         top(at) + label_baseline + line * attribute_height, xml_text(lines[line]));
    }
    return svg + "</g>\n";
  }

  std::string branch(std::size_t parent, std::size_t child) const {
    const std::size_t half = widths_[child] / 2;
    const std::string end = figure_.under_triangle[child]
                                ? fmt::format("{} {}h{}z", middle(child) - half, top(child), 2 * half)
                                : fmt::format("{} {}", middle(child), top(child));
    return fmt::format("<g class=\"{}\"><path d=\"M{} {}L{}\" fill=\"none\" stroke=\"black\"/></g>\n",
                       figure_.under_triangle[child] ? "triangle" : "edge", middle(parent), bottom(parent),
                       end);
  }

  /// The ends stand a little aside, so that an arrow can arrive where the next one leaves.
  std::string arrow(const Arrow& arrow) const {
    const bool leftward = arrow.moved < arrow.trace;
    const std::size_t from = leftward ? middle(arrow.trace) - 3 : middle(arrow.trace) + 3;
    const std::size_t to = leftward ? middle(arrow.moved) + 3 : middle(arrow.moved) - 3;
    return fmt::format(R"(<g class="arrow"><path d="M{0} {1}V{2}H{3}V{4}" fill="none" stroke="black"/>)"
                       "<path d=\"M{3} {5}l-3 7h6z\"/></g>\n",
                       from, bottom(arrow.trace) + 2, lane_of(arrow), to, bottom(arrow.foot) + 7,
                       bottom(arrow.foot) + 2);
  }

  Figure figure_;
  std::vector<std::vector<std::string>> captions_;
  std::vector<std::size_t> widths_;
  std::vector<std::size_t> tops_;  ///< Of each level, and of one more.
  std::vector<SubtreeBox> boxes_;
};

}  // namespace

std::string svg_trees(std::span<const Tree> trees, const Tables& tables, const PictureOptions& options) {
  std::string body;
  std::size_t right = margin;
  std::size_t bottom = margin;
  for (const Tree& tree : trees) {
    if (!body.empty()) right += between_trees;
    const SvgTree drawn(figure_of(tree, options), tables, options.attributes, right);
    drawn.write(body);
    right += drawn.width();
    bottom = std::max(bottom, drawn.height());
  }
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<svg width="{0}pt" height="{1}pt" viewBox="0 0 {0} {1}" xmlns="http://www.w3.org/2000/svg">
<rect width="{0}" height="{1}" fill="white"/>
<g font-family="Times New Roman, Times, serif" font-size="14" text-anchor="middle" stroke-width="0.6">
{2}</g>
</svg>
)",
                     right + margin, bottom + margin, body);
}

}  // namespace agw::detail
