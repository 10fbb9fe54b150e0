// Visits the nodes of a forest, children first, with no recursion.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "agw/detail/limits/meter.hpp"
#include "runtime/forest/forest.hpp"

namespace agw::detail {

struct Walk {
  std::vector<NodeId> nodes;  ///< Each after its children, as far as cycles allow.
  bool cyclic = false;
};

/// The nodes at and below `tops`. `follows(node)` is asked each time a derivation holds that node.
template <class Follows>
Walk walk(const Forest& forest, std::span<const NodeId> tops, Follows follows) {
  enum class Mark : std::uint8_t { unseen, open, closed };
  struct Frame {
    NodeId node;
    DerivationId derivation;
    bool at_child = false;
  };

  Walk result;
  IdVector<NodeId, Mark> marks(forest.nodes.size());
  std::vector<Frame> path;
  const auto enter = [&](NodeId node) {
    if (marks[node] == Mark::open) result.cyclic = true;
    if (marks[node] != Mark::unseen) return;
    marks[node] = Mark::open;
    path.push_back({node, forest.nodes[node].derivations});
  };

  for (const NodeId top : tops) {
    for (enter(top); !path.empty();) {
      tick();
      Frame& frame = path.back();
      if (!frame.derivation) {
        marks[frame.node] = Mark::closed;
        result.nodes.push_back(frame.node);
        path.pop_back();
        continue;
      }
      const Derivation& derivation = forest.derivations[frame.derivation];
      const NodeId part = frame.at_child ? derivation.child : derivation.before;
      if (frame.at_child) frame.derivation = derivation.next;
      frame.at_child = !frame.at_child;
      if (part && follows(part)) enter(part);
    }
  }
  return result;
}

/// The nodes that the roots reach, by id. A pass in this order reads the derivations roughly as they were
/// recorded, which on a large forest is several times faster than going down from the roots.
std::vector<NodeId> reached_nodes(const Forest& forest);

/// All that the roots reach.
inline Walk walk(const Forest& forest) {
  return walk(forest, reached_nodes(forest), [](NodeId) { return true; });
}

/// Calls `visit(id, derivation)` for each derivation of `node`, in the recorded order.
template <class Visit>
void for_each_derivation(const Forest& forest, NodeId node, Visit visit) {
  tick();
  for (DerivationId id = forest.nodes[node].derivations; id; id = forest.derivations[id].next) {
    visit(id, forest.derivations[id]);
  }
}

}  // namespace agw::detail
