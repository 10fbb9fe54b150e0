#include "runtime/forest/detours.hpp"

#include <deque>
#include <unordered_map>

#include "runtime/forest/nodes.hpp"
#include "runtime/forest/walk.hpp"

namespace agw::detail {
namespace {

/// Settles heights from the lowest up (Knuth 1977), and marks each derivation that is higher than its node.
class Climber {
 public:
  Climber(const Forest& forest, const Tables& tables)
      : forest_(forest), tables_(tables), heights_(forest.nodes.size(), unsettled) {}

  std::vector<bool> find_detours(const std::vector<NodeId>& nodes) {
    for (const NodeId node : nodes) {
      if (can_be_on_cycle(node)) enlist(node);
    }
    while (!queue_.empty()) {
      const NodeId lowest = queue_.front();
      queue_.pop_front();
      release_waiters(lowest);
    }

    std::vector<bool> marks(forest_.derivations.size());
    for (const Waiter& waiter : waiters_)
      marks[waiter.derivation.index] = waiter.height > heights_[waiter.node];
    return marks;
  }

 private:
  static constexpr std::uint32_t unsettled = UINT32_MAX;

  /// A derivation with parts that may lead back to its node.
  struct Waiter {
    NodeId node;
    DerivationId derivation;
    std::uint32_t parts_left = 0;
    std::uint32_t height = unsettled;
  };

  bool can_be_on_cycle(NodeId id) const {
    const Node& node = forest_.nodes[id];
    return is_partial(node) || tables_.symbols[node.symbol].cyclic;
  }

  void enlist(NodeId id) {
    const Node& node = forest_.nodes[id];
    for_each_derivation(forest_, id, [&](DerivationId derivation_id, const Derivation& derivation) {
      Waiter waiter{id, derivation_id};
      for (const NodeId part : {derivation.before, derivation.child}) {
        if (!part || forest_.nodes[part].begin != node.begin || forest_.nodes[part].end != node.end) continue;
        if (!can_be_on_cycle(part)) continue;
        waiting_for_[part.index].push_back(waiters_.size());
        ++waiter.parts_left;
      }
      if (waiter.parts_left > 0) {
        waiters_.push_back(waiter);
      } else {
        settle(id, 0);
      }
    });
  }

  void release_waiters(NodeId part) {
    const auto found = waiting_for_.find(part.index);
    if (found == waiting_for_.end()) return;
    for (const std::size_t index : found->second) {
      Waiter& waiter = waiters_[index];
      if (--waiter.parts_left > 0) continue;
      waiter.height = heights_[part] + (is_partial(forest_.nodes[waiter.node]) ? 0 : 1);
      settle(waiter.node, waiter.height);
    }
  }

  void settle(NodeId node, std::uint32_t height) {
    if (heights_[node] != unsettled) return;
    heights_[node] = height;
    // A partial node adds nothing to the height, so it goes to the front, which keeps the queue sorted.
    if (is_partial(forest_.nodes[node])) {
      queue_.push_front(node);
    } else {
      queue_.push_back(node);
    }
  }

  const Forest& forest_;
  const Tables& tables_;
  IdVector<NodeId, std::uint32_t> heights_;
  std::vector<Waiter> waiters_;
  std::unordered_map<std::uint32_t, std::vector<std::size_t>> waiting_for_;
  std::deque<NodeId> queue_;
};

}  // namespace

Detours::Detours(const Forest& forest, const Tables& tables) {
  const auto is_cyclic = [](const SymbolInfo& symbol) { return symbol.cyclic; };
  if (std::none_of(tables.symbols.begin(), tables.symbols.end(), is_cyclic)) return;
  const Walk reached = walk(forest);
  if (reached.cyclic) marks_ = Climber(forest, tables).find_detours(reached.nodes);
}

}  // namespace agw::detail
