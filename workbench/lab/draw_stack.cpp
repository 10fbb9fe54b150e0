#include "workbench/lab/draw_stack.hpp"

#include <fmt/core.h>

#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/picture/dot_writer.hpp"

namespace agw::workbench::lab {
namespace {

/// Labelled edges among clusters are slow to lay out.
constexpr std::size_t most_stack_edges = 600;

}  // namespace

DotGraph dot_stack(const StackGraph& stack) {
  DotWriter dot("stack", "shape=circle, width=0.45, fixedsize=true, style=filled, fillcolor=white");
  dot.statement(
      R"(graph [rankdir=LR, ordering="", fontname="Helvetica", style="rounded,filled", color="#eeeeee"])");
  dot.statement(R"(edge [fontname="Helvetica", fontsize=11, arrowsize=0.6])");

  std::vector<std::string> layers(stack.tokens.size() + 1);
  for (std::size_t index = 0; index < stack.vertices.size(); ++index) {
    dot.node(fmt::format("v{}", index), fmt::format("label={}", stack.vertices[index].state));
    layers[stack.vertices[index].layer] += fmt::format(" v{};", index);
  }
  for (std::size_t layer = 0; layer < layers.size() && !layers[layer].empty(); ++layer) {
    const std::string title =
        layer == 0 ? "0" : fmt::format("{}: {}", layer, printable(stack.tokens[layer - 1]));
    dot.statement(fmt::format("subgraph cluster_{} {{ {};{} }}", layer, dot_label({title}), layers[layer]));
  }
  for (const StackGraph::Edge& edge : stack.edges) {
    const std::string_view style = edge.shifted   ? R"(, color="#1a5fb4", fontcolor="#1a5fb4", weight=4)"
                                   : edge.accepts ? ", penwidth=2.5"
                                                  : "";
    dot.edge(fmt::format("v{}", edge.source), fmt::format("v{}", edge.target),
             fmt::format(" [{}{}]", dot_label({printable(edge.label)}), style));
  }
  return dot.finish(most_stack_edges);
}

}  // namespace agw::workbench::lab
