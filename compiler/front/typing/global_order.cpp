#include "compiler/front/typing/global_order.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/function_values.hpp"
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

/// What each vertex reads and calls by name, what it makes values of, and whether it can call a value.
struct Uses {
  Graph direct;
  Graph made;
  std::vector<bool> calls_values;
};

Uses uses_of(const Program& program, const std::vector<Vertex>& vertices) {
  const auto first_function = static_cast<std::uint32_t>(program.globals.size());
  Uses uses{Graph(vertices.size()), Graph(vertices.size())};
  Graph callers(vertices.size());
  std::vector<std::uint32_t> dispatching;
  for (std::uint32_t vertex = 0; vertex < vertices.size(); ++vertex) {
    compiler::visit(vertices[vertex].body, [&](const Expr& node) {
      if (node->kind == ExprKind::global) uses.direct[vertex].push_back(node->global().index);
      if (calls_function_value(program, *node)) dispatching.push_back(vertex);
      const FunctionId function = function_named(program, *node);
      if (!function) return;
      const bool is_call = node->kind == ExprKind::call;
      (is_call ? uses.direct : uses.made)[vertex].push_back(first_function + function.index);
      if (is_call) callers[first_function + function.index].push_back(vertex);
    });
  }
  uses.calls_values = reachable_from_any(callers, std::move(dispatching));
  return uses;
}

/// A constant that only keeps function values, as a table of handlers does, needs nothing that they read. One
/// that calls a value may run any that has been made on its behalf. So the graph has each vertex twice, and
/// only the second copies lead on to the functions that they make values of.
Graph dependencies(const Program& program, const std::vector<Vertex>& vertices) {
  const Uses uses = uses_of(program, vertices);
  const auto count = static_cast<std::uint32_t>(vertices.size());
  Graph graph = uses.direct;
  graph.resize(2 * vertices.size());
  for (std::uint32_t vertex = 0; vertex < count; ++vertex) {
    std::vector<std::uint32_t>& all = graph[count + vertex];
    for (const std::uint32_t used : uses.direct[vertex]) all.push_back(count + used);
    for (const std::uint32_t used : uses.made[vertex]) all.push_back(count + used);
    if (vertex >= program.globals.size()) continue;
    if (uses.calls_values[vertex]) graph[vertex].insert(graph[vertex].end(), all.begin(), all.end());
    all.push_back(vertex);
  }
  return graph;
}

void report_circle(const std::vector<Vertex>& vertices, std::vector<std::uint32_t> path,
                   Diagnostics& diagnostics) {
  constexpr std::size_t most_notes = 8;
  for (std::uint32_t& vertex : path) vertex %= vertices.size();
  // The step from a constant's second copy to its first is none to the reader.
  path.erase(std::unique(path.begin() + 1, path.end()), path.end());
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
  const Graph graph = dependencies(program, vertices);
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
