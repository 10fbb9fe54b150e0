#include "runtime/command/picture/picture.hpp"

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"
#include "runtime/command/picture/graphviz.hpp"
#include "runtime/command/picture/latex_tree.hpp"
#include "runtime/command/picture/penn_tree.hpp"
#include "runtime/command/picture/svg_trees.hpp"
#include "runtime/command/picture/text_tree.hpp"
#include "runtime/forest/attribute_text.hpp"

namespace agw::detail {
namespace {

bool is_graph(PictureFormat format) {
  return format == PictureFormat::dot || format == PictureFormat::svg;
}

Tree with_attributes_in_labels(Tree tree, const Tables& tables) {
  for (TreeNode& node : tree.nodes) {
    node.label = node.indexed_label() + attribute_text(tables, node.symbol, node.attributes);
    node.index.clear();
  }
  return tree;
}

std::string draw_tree(const Tree& tree, const Tables& tables, const PictureOptions& options) {
  if (options.format == PictureFormat::text) return text_tree(tree, tables, options);
  if (options.format == PictureFormat::latex)
    return latex_tree(figure_of(tree, options), tables, options.attributes);
  if (options.format == PictureFormat::penn)
    return penn_tree(options.attributes ? with_attributes_in_labels(tree, tables) : tree) + '\n';
  return (options.attributes ? with_attributes_in_labels(tree, tables).brackets() : tree.brackets()) + '\n';
}

}  // namespace

std::optional<PictureFormat> picture_format(std::string_view name) {
  if (name == "text") return PictureFormat::text;
  if (name == "brackets") return PictureFormat::brackets;
  if (name == "penn") return PictureFormat::penn;
  if (name == "latex") return PictureFormat::latex;
  if (name == "dot") return PictureFormat::dot;
  if (name == "svg") return PictureFormat::svg;
  return std::nullopt;
}

Picture draw_trees(std::span<const Tree> trees, const Tables& tables, const PictureOptions& options) {
  if (options.format == PictureFormat::svg) return {svg_trees(trees, tables, options)};
  if (options.format == PictureFormat::dot) return {dot_trees(trees, tables, options.attributes)};
  const bool one_line_each =
      options.format == PictureFormat::brackets || options.format == PictureFormat::penn;
  Picture picture;
  for (const Tree& tree : trees) {
    if (!picture.text.empty() && !one_line_each) picture.text += '\n';
    picture.text += draw_tree(tree, tables, options);
    heap::require_room(picture.text.size(), "the drawings");
    tick(tree.nodes.size());
  }
  return picture;
}

Picture draw_forest(const ForestGrammar& forest, const Tables& tables, const PictureOptions& options) {
  if (is_graph(options.format))
    return render_graph(dot_forest(forest, tables, options.attributes), options.format);
  if (options.format == PictureFormat::latex) {
    return {.error =
                "a forest has no LaTeX form; use `--format dot` or `svg`, or draw its trees with `--trees`"};
  }
  Picture picture;
  for (const std::string& line : forest_lines(forest, tables, options.attributes))
    picture.text += line + '\n';
  return picture;
}

}  // namespace agw::detail
