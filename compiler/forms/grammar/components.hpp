// Walks over graphs, none of them recursive: strongly connected components (Tarjan 1972), reach and paths.
#pragma once

#include <cstdint>
#include <vector>

namespace agw::compiler {

/// The successors of each vertex.
using Graph = std::vector<std::vector<std::uint32_t>>;

struct Components {
  /// Each component comes after those that it reaches, and has its vertices in ascending order.
  std::vector<std::vector<std::uint32_t>> members;
  std::vector<std::uint32_t> of;  ///< The component of each vertex.
  std::vector<bool> on_cycle;     ///< For each vertex.
};

Components find_components(const Graph& graph);

/// The vertices that can be reached from `source`, itself included.
std::vector<bool> reachable_from(const Graph& graph, std::uint32_t source);
std::vector<bool> reachable_from_any(const Graph& graph, std::vector<std::uint32_t> sources);

/// A shortest path of one edge or more, with both its ends, or an empty one if there is none.
std::vector<std::uint32_t> shortest_path(const Graph& graph, std::uint32_t source, std::uint32_t target);

/// A shortest cycle that begins with the edge from `first` to `second`, which are in one component. It has
/// `first` at both ends.
std::vector<std::uint32_t> cycle_through(const Graph& graph, std::uint32_t first, std::uint32_t second);

}  // namespace agw::compiler
