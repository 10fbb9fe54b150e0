// Draws trees and forests: for a terminal, as brackets, for LaTeX, as SVG, and for Graphviz.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "agw/tree.hpp"
#include "runtime/forest/forest_grammar.hpp"

namespace agw::detail {

enum class PictureFormat : std::uint8_t { text, brackets, penn, latex, dot, svg };

/// By its name in `--format`.
std::optional<PictureFormat> picture_format(std::string_view name);

struct PictureOptions {
  PictureFormat format = PictureFormat::text;
  bool attributes = false;  ///< Show each node's attributes.
  std::size_t width = 100;  ///< As text, a tree that needs more columns becomes an outline.

  // These two are for LaTeX and SVG.
  std::vector<std::string> triangles = {};  ///< The labels of the phrases that show only their words.
  std::vector<std::string> arrows = {};  ///< The labels of the traces that get an arrow to their antecedents.
};

struct Picture {
  std::string text;                  ///< Ends with a line end.
  std::optional<std::string> error;  ///< Cause and remedy: Graphviz is missing, or the format does not apply.
};

/// As DOT and SVG, all the trees are in one picture. In the other formats they follow each other, so a caller
/// can also draw them one at a time.
Picture draw_trees(std::span<const Tree> trees, const Tables& tables, const PictureOptions& options);

/// As `text`, `brackets` or `penn`, the lines of the grammar. There is no LaTeX form.
Picture draw_forest(const ForestGrammar& forest, const Tables& tables, const PictureOptions& options);

}  // namespace agw::detail
