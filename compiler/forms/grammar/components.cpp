#include "compiler/forms/grammar/components.hpp"

#include <algorithm>

namespace agw::compiler {
namespace {

constexpr std::uint32_t unseen = UINT32_MAX;

/// Moves the top of the stack, down to `root`, into a new component.
void close_component(const Graph& graph, std::uint32_t root, std::vector<std::uint32_t>& stack,
                     Components& result) {
  std::vector<std::uint32_t> members;
  do {
    members.push_back(stack.back());
    stack.pop_back();
  } while (members.back() != root);
  std::sort(members.begin(), members.end());
  const bool cyclic = members.size() > 1 || std::count(graph[root].begin(), graph[root].end(), root) > 0;
  for (const std::uint32_t member : members) {
    result.of[member] = static_cast<std::uint32_t>(result.members.size());
    result.on_cycle[member] = cyclic;
  }
  result.members.push_back(std::move(members));
}

}  // namespace

Components find_components(const Graph& graph) {
  Components result{{}, std::vector(graph.size(), unseen), std::vector(graph.size(), false)};
  std::vector order(graph.size(), unseen);
  std::vector lowest(graph.size(), unseen);
  std::vector<std::uint32_t> stack;
  std::vector<std::pair<std::uint32_t, std::size_t>> path;
  std::uint32_t visited = 0;
  const auto enter = [&](std::uint32_t vertex) {
    order[vertex] = lowest[vertex] = visited++;
    stack.push_back(vertex);
    path.emplace_back(vertex, 0);
  };

  for (std::uint32_t root = 0; root < graph.size(); ++root) {
    if (order[root] == unseen) enter(root);
    while (!path.empty()) {
      const auto [vertex, edge] = path.back();
      if (edge < graph[vertex].size()) {
        ++path.back().second;
        const std::uint32_t next = graph[vertex][edge];
        if (order[next] == unseen) {
          enter(next);
        } else if (result.of[next] == unseen) {
          lowest[vertex] = std::min(lowest[vertex], order[next]);
        }
        continue;
      }
      path.pop_back();
      if (!path.empty()) lowest[path.back().first] = std::min(lowest[path.back().first], lowest[vertex]);
      if (lowest[vertex] == order[vertex]) close_component(graph, vertex, stack, result);
    }
  }
  return result;
}

std::vector<bool> reachable_from(const Graph& graph, std::uint32_t source) {
  return reachable_from_any(graph, {source});
}

std::vector<bool> reachable_from_any(const Graph& graph, std::vector<std::uint32_t> sources) {
  std::vector reached(graph.size(), false);
  for (const std::uint32_t source : sources) reached[source] = true;
  for (std::vector<std::uint32_t> pending = std::move(sources); !pending.empty();) {
    const std::uint32_t vertex = pending.back();
    pending.pop_back();
    for (const std::uint32_t next : graph[vertex]) {
      if (!reached[next]) pending.push_back(next);
      reached[next] = true;
    }
  }
  return reached;
}

std::vector<std::uint32_t> shortest_path(const Graph& graph, std::uint32_t source, std::uint32_t target) {
  std::vector previous(graph.size(), unseen);
  std::vector queue{source};
  for (std::size_t front = 0; front < queue.size() && previous[target] == unseen; ++front) {
    for (const std::uint32_t next : graph[queue[front]]) {
      if (previous[next] != unseen) continue;
      previous[next] = queue[front];
      queue.push_back(next);
    }
  }
  if (previous[target] == unseen) return {};
  std::vector path{target};
  do {
    path.push_back(previous[path.back()]);
  } while (path.back() != source);
  std::reverse(path.begin(), path.end());
  return path;
}

std::vector<std::uint32_t> cycle_through(const Graph& graph, std::uint32_t first, std::uint32_t second) {
  if (first == second) return {first, first};
  std::vector<std::uint32_t> cycle = shortest_path(graph, second, first);
  cycle.insert(cycle.begin(), first);
  return cycle;
}

}  // namespace agw::compiler
