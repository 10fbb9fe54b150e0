#include "runtime/picture/graphviz.hpp"

#include <fmt/core.h>

#include "runtime/picture/caption.hpp"
#include "runtime/process/process.hpp"
#include "runtime/text/utf8.hpp"

namespace agw {
namespace {

/// Graphviz takes minutes on more, and far longer on a forest, whose edges cross, than on a tree.
constexpr std::size_t most_tree_edges = 20'000;
constexpr std::size_t most_forest_edges = 2'000;

/// Graphviz refuses a string of 16 KB.
constexpr std::size_t most_line_bytes = 400;

constexpr std::string_view token_style = R"(, fontname="Helvetica-Oblique", fontcolor="#1a5fb4")";

std::string shortened(const std::string& line) {
  std::size_t end = most_line_bytes;
  while (end < line.size() && is_continuation_byte(line[end])) ++end;
  return end < line.size() ? line.substr(0, end) + "…" : line;
}

/// Graphviz reads escapes such as `\N`, and entities such as `&lt;`, in a label.
std::string label(const std::vector<std::string>& lines) {
  std::string dot = "label=\"";
  for (const std::string& line : lines) {
    if (&line != &lines.front()) dot += "\\n";
    for (const char byte : shortened(line)) {
      if (byte == '"' || byte == '\\') dot += '\\';
      dot += byte;
      if (byte == '&') dot += "amp;";
    }
  }
  return dot + '"';
}

/// Only Graphviz's HTML-like labels can have a subscript, here after the first line.
std::string label_with_index(const std::vector<std::string>& lines, const std::string& index) {
  std::string dot = "label=<";
  for (const std::string& line : lines) {
    if (&line != &lines.front()) dot += "<BR/>";
    for (const char byte : shortened(line)) {
      if (byte == '\\') dot += byte;
      dot += byte == '&'   ? "&amp;"
             : byte == '<' ? "&lt;"
             : byte == '>' ? "&gt;"
             : byte == ']' ? "&#93;"
                           : std::string(1, byte);
    }
    if (&line == &lines.front()) dot += "<SUB>" + index + "</SUB>";
  }
  return dot + '>';
}

class DotWriter {
 public:
  DotWriter(std::string_view name, std::string_view node_style)
      : graph_{fmt::format("digraph {} {{\n"
                           "  graph [ordering=out, nodesep=0.2, ranksep=0.3];\n"
                           "  node [fontname=\"Helvetica\", width=0, height=0, margin=\"0.08,0.04\", {}];\n",
                           name, node_style)} {}

  void statement(std::string_view text) { graph_.text += fmt::format("  {};\n", text); }
  void node(std::string_view id, std::string_view style) { statement(fmt::format("{} [{}]", id, style)); }

  void edge(std::string_view from, std::string_view to, std::string_view style = {}) {
    statement(fmt::format("{} -> {}{}", from, to, style));
    ++graph_.edges;
  }

  DotGraph finish(std::size_t most_edges) {
    graph_.text += "}\n";
    graph_.most_edges = most_edges;
    return std::move(graph_);
  }

 private:
  DotGraph graph_;
};

std::string id_of(ForestGrammar::Term term) {
  return fmt::format("{}{}", term.is_token ? 't' : 'n', term.index);
}

void write_equation(DotWriter& dot, const ForestGrammar::Equation& equation, const std::string& id,
                    std::vector<std::string> lines) {
  lines.insert(lines.begin(), equation.name);
  for (std::string& line : lines) line = printable(line);
  const bool packed = equation.ends.size() > 1;
  dot.node(id, label(lines) + (packed ? R"(, style="rounded,filled", fillcolor="#ffe7a3")" : ""));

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

DotGraph dot_trees(std::span<const Tree> trees, const Tables& tables, bool attributes) {
  DotWriter dot("trees", "shape=plaintext");
  dot.statement("graph [splines=line]");
  dot.statement("edge [arrowhead=none, tailport=s, headport=n]");
  std::size_t first = 0;
  for (const Tree& tree : trees) {
    const auto id = [&](std::size_t index) { return fmt::format("n{}", first + index); };
    for (std::size_t index = 0; index < tree.nodes.size(); ++index) {
      const TreeNode& node = tree.nodes[index];
      const std::vector<std::string> lines = caption(node, tables, attributes);
      std::string style = node.index.empty() ? label(lines) : label_with_index(lines, node.index);
      dot.node(id(index), style.append(node.is_token ? token_style : ""));
      for (const std::uint32_t child : node.children) dot.edge(id(index), id(child));
    }
    first += tree.nodes.size();
  }
  return dot.finish(most_tree_edges);
}

DotGraph dot_forest(const ForestGrammar& forest, const Tables& tables, bool attributes) {
  DotWriter dot("forest", "shape=box, style=rounded");
  dot.statement("edge [arrowsize=0.5]");
  std::string row;
  for (std::uint32_t token = 0; token < forest.tokens.size(); ++token) {
    dot.node(id_of({token, true}),
             label({printable(forest.tokens[token])}).append(token_style) + ", shape=plaintext");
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
    return {.error = fmt::format(
                "the picture has {} edges, and at most {} are laid out as SVG; use a shorter input, "
                "or `--format dot` and run Graphviz yourself",
                graph.edges, graph.most_edges)};
  }
  ProcessResult dot = run_process({"dot", "-Tsvg"}, graph.text);
  if (dot.succeeded()) return {std::move(dot.output)};
  if (dot.error) return {.error = *dot.error + "; SVG needs Graphviz, so install it, or use `--format dot`"};
  return {.error = fmt::format("Graphviz's `dot` failed with status {}: {}", dot.status,
                               printable(dot.errors.substr(0, dot.errors.find('\n'))))};
}

}  // namespace agw
