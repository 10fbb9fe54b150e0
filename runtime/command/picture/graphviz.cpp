#include "runtime/command/picture/graphviz.hpp"

#include <fmt/core.h>

#include "agw/detail/limits/meter.hpp"
#include "runtime/command/picture/caption.hpp"
#include "runtime/command/picture/dot_writer.hpp"
#include "runtime/platform/process.hpp"

namespace agw::detail {
namespace {

/// With more edges than these, Graphviz takes minutes.
constexpr std::size_t most_forest_edges = 2'000;

constexpr std::string_view token_style = R"(, fontname="Helvetica-Oblique", fontcolor="#1a5fb4")";

std::string id_of(ForestGrammar::Term term) {
  return fmt::format("{}{}", term.is_token ? 't' : 'n', term.index);
}

void write_equation(DotWriter& dot, const ForestGrammar::Equation& equation, const std::string& id,
                    std::vector<std::string> lines) {
  tick(equation.terms.size());
  lines.insert(lines.begin(), equation.name);
  const bool packed = equation.ends.size() > 1;
  dot.node(id, dot_label(lines) + (packed ? R"(, style="rounded,filled", fillcolor="#ffe7a3")" : ""));

  for (std::size_t index = 0; index < equation.ends.size(); ++index) {
    const std::string parent = packed ? fmt::format("{}_{}", id, index) : id;
    if (packed) {
      dot.node(parent, "shape=point, style=filled, width=0.09, height=0.09");
      dot.edge(id, parent, " [style=dashed, arrowhead=none]");
    }
    for (const ForestGrammar::Term term : equation.alternative(index)) dot.edge(parent, id_of(term));
    if (equation.alternative(index).empty()) {
      dot.node(parent + "_empty", R"(label="ε", shape=plaintext)");
      dot.edge(parent, parent + "_empty");
    }
  }
}

}  // namespace

std::string dot_trees(std::span<const Tree> trees, const Tables& tables, bool attributes) {
  DotWriter dot("trees", "shape=plaintext");
  dot.statement("graph [splines=line]");
  dot.statement("edge [arrowhead=none, tailport=s, headport=n]");
  std::size_t first = 0;
  for (const Tree& tree : trees) {
    const auto id = [&](std::size_t index) { return fmt::format("n{}", first + index); };
    for (std::size_t index = 0; index < tree.nodes.size(); ++index) {
      const TreeNode& node = tree.nodes[index];
      const std::vector<std::string> lines = caption(node, tables, attributes);
      std::string style = node.index.empty() ? dot_label(lines) : dot_label_with_index(lines, node.index);
      dot.node(id(index), style.append(node.is_token ? token_style : ""));
      for (const std::uint32_t child : node.children) dot.edge(id(index), id(child));
    }
    first += tree.nodes.size();
  }
  return dot.finish(0).text;
}

DotGraph dot_forest(const ForestGrammar& forest, const Tables& tables, bool attributes) {
  DotWriter dot("forest", "shape=box, style=rounded");
  dot.statement("edge [arrowsize=0.5]");
  std::string row;
  for (std::uint32_t token = 0; token < forest.tokens.size(); ++token) {
    dot.node(id_of({token, true}),
             dot_label({forest.tokens[token]}).append(token_style) + ", shape=plaintext");
    row += (token == 0 ? "" : " -> ") + id_of({token, true});
  }
  // Invisible edges keep the tokens in their order.
  if (forest.tokens.size() > 1) dot.statement("{ rank=sink; " + row + " [style=invis] }");

  for (std::uint32_t index = 0; index < forest.equations.size(); ++index) {
    const ForestGrammar::Equation& equation = forest.equations[index];
    std::vector<std::string> lines;
    if (attributes) lines = attribute_lines(tables, equation.symbol, equation.attributes);
    write_equation(dot, equation, id_of({index}), std::move(lines));
  }
  for (const std::uint32_t root : forest.roots) dot.node(id_of({root}), "penwidth=2");
  return dot.finish(most_forest_edges);
}

Picture lay_out_as_svg(const DotGraph& graph) {
  if (graph.edges > graph.most_edges) {
    return {.error = fmt::format("the picture has {} edges, and at most {} are laid out as SVG; use {}, "
                                 "or `--format dot` and run Graphviz yourself",
                                 graph.edges, graph.most_edges, graph.way_to_shrink)};
  }
  ProcessResult dot = run_process({"dot", "-Tsvg"}, graph.text);
  if (dot.succeeded()) return {std::move(dot.output)};
  if (dot.error) return {.error = *dot.error + "; SVG needs Graphviz, so install it, or use `--format dot`"};
  return {.error = fmt::format("Graphviz's `dot` failed with status {}: {}", dot.status,
                               printable(dot.errors.substr(0, dot.errors.find('\n'))))};
}

Picture render_graph(DotGraph graph, PictureFormat format) {
  return format == PictureFormat::svg ? lay_out_as_svg(graph) : Picture{std::move(graph.text)};
}

}  // namespace agw::detail
