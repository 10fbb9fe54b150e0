#include "runtime/engine/late/fewest_errors.hpp"

#include <algorithm>

#include "runtime/forest/walk.hpp"

namespace agw::detail {

void keep_fewest_errors(Forest& forest, const ErrorCounts& errors, std::vector<Reading>& readings) {
  if (errors.empty() || readings.empty()) return;
  std::vector<NodeId> roots;
  for (const Reading& reading : readings) roots.push_back(reading.node);
  const Walk reached = walk(forest, roots, [](NodeId) { return true; });

  constexpr std::uint64_t no_tree_yet = UINT64_MAX / 4;
  IdVector<NodeId, std::uint64_t> fewest(forest.nodes.size(), no_tree_yet);
  const auto errors_of = [&](DerivationId id) {
    const Derivation& parts = forest.derivations[id];
    return (id.index < errors.size() ? errors[id.index] : 0) + (parts.before ? fewest[parts.before] : 0) +
           (parts.child ? fewest[parts.child] : 0);
  };
  // Children come first, so one round is enough unless there is a cycle.
  for (bool again = true; again; again = again && reached.cyclic) {
    again = false;
    for (const NodeId node : reached.nodes) {
      std::uint64_t least = forest.nodes[node].derivations ? fewest[node] : 0;
      for_each_derivation(
          forest, node, [&](DerivationId id, const Derivation&) { least = std::min(least, errors_of(id)); });
      if (std::exchange(fewest[node], least) != least) again = true;
    }
  }

  for (const NodeId node : reached.nodes) {
    for (DerivationId* link = &forest.nodes[node].derivations; *link;) {
      if (errors_of(*link) > fewest[node]) {
        *link = forest.derivations[*link].next;
      } else {
        link = &forest.derivations[*link].next;
      }
    }
  }
  const auto errors_in = [&](const Reading& reading) { return fewest[reading.node]; };
  const std::uint64_t least = errors_in(std::ranges::min(readings, {}, errors_in));
  std::erase_if(readings, [&](const Reading& reading) { return errors_in(reading) > least; });
}

}  // namespace agw::detail
