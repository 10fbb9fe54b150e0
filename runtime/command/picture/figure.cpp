#include "runtime/command/picture/figure.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "agw/detail/limits/meter.hpp"

namespace agw::detail {
namespace {

using Positions = std::vector<std::uint32_t>;

bool has_label(const TreeNode& node, const std::vector<std::string>& labels) {
  return !node.is_token && std::ranges::find(labels, node.label) != labels.end();
}

/// For each node, the position of its last descendant, or its own.
Positions last_descendants(const Tree& tree) {
  Positions last(tree.nodes.size());
  for (auto at = static_cast<std::uint32_t>(last.size()); at-- > 0;)
    last[at] = tree.nodes[at].children.empty() ? at : last[tree.nodes[at].children.back()];
  return last;
}

/// For each node, whether it has words, and no index below it also stands elsewhere.
std::vector<bool> fit_under_triangle(const Tree& tree, const Positions& last) {
  using Range = std::pair<std::uint32_t, std::uint32_t>;
  std::map<std::string_view, Range> uses;
  for (std::uint32_t at = 0; at < last.size(); ++at)
    uses.try_emplace(tree.nodes[at].index, at, at).first->second.second = at;

  std::vector<Range> reach(last.size());
  std::vector<bool> has_words(last.size());
  std::vector<bool> fits(last.size());
  for (auto at = static_cast<std::uint32_t>(last.size()); at-- > 0;) {
    const TreeNode& node = tree.nodes[at];
    Range below{at + 1, at};
    has_words[at] = !node.text.empty();
    for (const std::uint32_t child : node.children) {
      below = {std::min(below.first, reach[child].first), std::max(below.second, reach[child].second)};
      if (has_words[child]) has_words[at] = true;
    }
    fits[at] = has_words[at] && below.first > at && below.second <= last[at];
    const Range own = node.index.empty() ? Range{at, at} : uses[node.index];
    reach[at] = {std::min(below.first, own.first), std::max(below.second, own.second)};
  }
  return fits;
}

TreeNode words_of(std::span<const TreeNode> phrase) {
  TreeNode words;
  for (const TreeNode& node : phrase) {
    if (!node.is_token || node.text.empty()) continue;
    if (words.text.empty()) {
      words = node;
      continue;
    }
    words.text += (node.offset > words.end_offset ? " " : "") + node.text;
    words.end_offset = node.end_offset;
  }
  return words;
}

Figure with_triangles(const Tree& tree, const std::vector<std::string>& labels) {
  const Positions last = last_descendants(tree);
  const std::vector<bool> fits = fit_under_triangle(tree, last);
  Figure figure;
  const auto add = [&](TreeNode node, std::uint32_t parent, bool under_triangle) {
    const auto at = static_cast<std::uint32_t>(figure.tree.nodes.size());
    node.children.clear();
    figure.tree.nodes.push_back(std::move(node));
    figure.under_triangle.push_back(under_triangle);
    figure.depths.push_back(at == 0 ? 0 : figure.depths[parent] + 1);
    if (at > 0) figure.tree.nodes[parent].children.push_back(at);
    return at;
  };

  Positions parents(last.size());
  for (std::uint32_t at = 0; at < last.size(); ++at) {
    const TreeNode& node = tree.nodes[at];
    const std::uint32_t copy = add(node, parents[at], false);
    for (const std::uint32_t child : node.children) parents[child] = copy;
    if (!fits[at] || !has_label(node, labels)) continue;
    add(words_of(std::span(tree.nodes).subspan(at, last[at] - at + 1)), copy, true);
    at = last[at];
  }
  return figure;
}

/// The node that bears a phrase's index: the phrase, or an empty category that is all there is in it.
std::uint32_t bearer(const Tree& tree, std::uint32_t phrase) {
  const TreeNode& node = tree.nodes[phrase];
  const bool is_empty = node.children.size() == 1 && tree.nodes[phrase + 1].children.empty();
  return node.index.empty() && is_empty ? phrase + 1 : phrase;
}

/// Each trace with the nearest node that has its index and c-commands it. Of two traces that c-command each
/// other, the earlier is the antecedent.
std::vector<Arrow> movements(const Tree& tree, const Positions& depths, const Positions& last,
                             const std::vector<std::string>& traces) {
  std::vector<Arrow> arrows;
  std::map<std::string_view, Positions> commanders;
  const auto with_index_of = [&](std::uint32_t phrase) -> Positions& {
    return commanders[tree.nodes[bearer(tree, phrase)].index];
  };
  tree.visit(
      [&](const TreeNode& node) {
        const auto at = static_cast<std::uint32_t>(&node - tree.nodes.data());
        if (!node.index.empty() && has_label(node, traces)) {
          const Positions& above = commanders[node.index];
          const auto found = std::find_if(above.rbegin(), above.rend(), [&](std::uint32_t other) {
            tick();
            if (other <= at) return at > last[other];
            return depths[other] + 1 < depths[at] || !has_label(tree.nodes[other], traces);
          });
          if (found != above.rend()) arrows.push_back({.trace = at, .moved = *found});
        }
        for (const std::uint32_t child : node.children) with_index_of(child).push_back(bearer(tree, child));
      },
      [&](const TreeNode& node) {
        for (const std::uint32_t child : node.children) with_index_of(child).pop_back();
      });
  return arrows;
}

/// A longer arrow passes below a shorter one.
void route(std::vector<Arrow>& arrows, const Positions& depths, const Positions& last) {
  const auto deepest = [&](std::uint32_t from, std::uint32_t to) {
    tick(to - from);
    return static_cast<std::uint32_t>(std::max_element(&depths[from], &depths[to] + 1) - depths.data());
  };
  const auto begin = [](const Arrow& arrow) { return std::min(arrow.trace, arrow.moved); };
  const auto end = [&](const Arrow& arrow) { return std::max(last[arrow.trace], last[arrow.moved]); };
  std::ranges::stable_sort(arrows, {}, [&](const Arrow& arrow) { return end(arrow) - begin(arrow); });
  for (std::size_t routed = 0; routed < arrows.size(); ++routed) {
    Arrow& arrow = arrows[routed];
    arrow.foot = deepest(arrow.moved, last[arrow.moved]);
    arrow.lowest = deepest(begin(arrow), end(arrow));
    tick(routed);
    for (const Arrow& shorter : std::span(arrows).first(routed)) {
      const bool overlap = begin(shorter) < end(arrow) && begin(arrow) < end(shorter);
      if (overlap && depths[shorter.lowest] == depths[arrow.lowest])
        arrow.lane = std::max(arrow.lane, shorter.lane + 1);
    }
  }
}

}  // namespace

Figure figure_of(const Tree& tree, const PictureOptions& options) {
  Figure figure = with_triangles(tree, options.triangles);
  if (options.arrows.empty()) return figure;
  const Positions last = last_descendants(figure.tree);
  figure.arrows = movements(figure.tree, figure.depths, last, options.arrows);
  route(figure.arrows, figure.depths, last);
  return figure;
}

std::size_t primes_of(const TreeNode& node) {
  const std::size_t last_letter = node.label.find_last_not_of('\'');
  return node.is_token || last_letter == std::string::npos ? 0 : node.label.size() - last_letter - 1;
}

}  // namespace agw::detail
