#include "compiler/front/typing/global_order.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/grammar/components.hpp"
#include "compiler/source/wording.hpp"

namespace agw::compiler::typing {
namespace {

/// The vertices of the graph: first the globals, then the functions.
struct Vertex {
  std::string name;
  Span span;
  Expr body;
};

Graph dependencies(const std::vector<Vertex>& vertices, std::uint32_t first_function) {
  Graph graph;
  for (const Vertex& vertex : vertices) {
    std::vector<std::uint32_t>& used = graph.emplace_back();
    compiler::visit(vertex.body, [&](const Expr& node) {
      if (node->kind == ExprKind::global) used.push_back(node->global().index);
      if (node->kind == ExprKind::call) used.push_back(first_function + node->function().index);
    });
  }
  return graph;
}

void report_circle(const std::vector<Vertex>& vertices, const std::vector<std::uint32_t>& path,
                   Diagnostics& diagnostics) {
  constexpr std::size_t most_notes = 8;
  std::vector<std::string> names;
  for (const std::uint32_t vertex : path) names.push_back("`" + vertices[vertex].name + "`");

  Diagnostic& error =
      diagnostics.error("circular-constant", vertices[path.front()].span,
                        fmt::format("{} depends on itself: {}", names.front(), chain_text(names)));
  for (std::size_t step = 1; step < std::min(names.size() - 1, most_notes); ++step) {
    error.note(vertices[path[step]].span, fmt::format("{} uses {}", names[step], names[step + 1]));
  }
  error.help("give one of these a value that does not need the others");
}

}  // namespace

void order_globals(Program& program, Diagnostics& diagnostics) {
  std::vector<Vertex> vertices;
  for (const Global& global : program.globals) vertices.push_back({global.name, global.span, global.value});
  for (const Function& function : program.functions) {
    vertices.push_back({function.name, function.span, function.body});
  }
  const auto global_count = static_cast<std::uint32_t>(program.globals.size());
  const Graph graph = dependencies(vertices, global_count);
  const Components components = find_components(graph);

  for (const std::vector<std::uint32_t>& component : components.members) {
    const std::uint32_t first = component.front();
    if (first < global_count && components.on_cycle[first]) {
      report_circle(vertices, shortest_path(graph, first, first), diagnostics);
    }
    for (const std::uint32_t vertex : component) {
      if (vertex < global_count) program.global_order.emplace_back(vertex);
    }
  }
}

}  // namespace agw::compiler::typing
