#include "runtime/forest/walk.hpp"

namespace agw::detail {

std::vector<NodeId> reached_nodes(const Forest& forest) {
  IdVector<NodeId, std::uint8_t> reached(forest.nodes.size());
  for (const NodeId root : forest.roots) reached[root] = true;

  // The sweep goes from the highest id down, since a part is usually older than its node. A part whose id the
  // sweep has already passed is visited at once.
  std::vector<NodeId> due;
  for (std::size_t sweep = forest.nodes.size(); sweep-- > 0;) {
    if (reached[NodeId(sweep)]) due.emplace_back(sweep);
    while (!due.empty()) {
      const NodeId node = due.back();
      due.pop_back();
      for_each_derivation(forest, node, [&](DerivationId, const Derivation& derivation) {
        for (const NodeId part : {derivation.before, derivation.child}) {
          if (part && !std::exchange(reached[part], true) && part.index > sweep) due.push_back(part);
        }
      });
    }
  }

  std::vector<NodeId> nodes;
  for (const NodeId node : forest.nodes.ids()) {
    if (reached[node]) nodes.push_back(node);
  }
  return nodes;
}

}  // namespace agw::detail
