// Strongly connected components (Tarjan 1972), found without recursion.
#pragma once

#include <cstdint>
#include <vector>

namespace agw::compiler {

/// The successors of each vertex.
using Graph = std::vector<std::vector<std::uint32_t>>;

struct Components {
  std::vector<std::vector<std::uint32_t>> members;  ///< Each component after those that it reaches.
  std::vector<std::uint32_t> of;                    ///< The component of each vertex.
  std::vector<bool> on_cycle;                       ///< For each vertex.
};

Components find_components(const Graph& graph);

/// The vertices that can be reached from `source`, itself included.
std::vector<bool> reachable_from(const Graph& graph, std::uint32_t source);

/// A shortest path of one edge or more, with both its ends, or an empty one if there is none.
std::vector<std::uint32_t> shortest_path(const Graph& graph, std::uint32_t source, std::uint32_t target);

}  // namespace agw::compiler
