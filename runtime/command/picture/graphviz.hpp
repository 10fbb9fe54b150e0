// Writes trees and forests in the DOT language, and has Graphviz lay graphs out as SVG.
#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "runtime/command/picture/picture.hpp"

namespace agw::detail {

struct DotGraph {
  std::string text;
  std::size_t edges = 0;
  std::size_t most_edges = 0;  ///< How many edges Graphviz can lay out quickly in a graph of this kind.
  std::string way_to_shrink = "a shorter input";
};

std::string dot_trees(std::span<const Tree> trees, const Tables& tables, bool attributes);

/// An ambiguous node is filled, and reaches each of its alternatives through a dot.
DotGraph dot_forest(const ForestGrammar& forest, const Tables& tables, bool attributes);

Picture lay_out_as_svg(const DotGraph& graph);

/// As SVG if that is the format, and otherwise as DOT.
Picture render_graph(DotGraph graph, PictureFormat format);

}  // namespace agw::detail
