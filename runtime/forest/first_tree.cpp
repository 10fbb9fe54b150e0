#include "runtime/forest/first_tree.hpp"

#include <compare>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "runtime/forest/detours.hpp"
#include "runtime/forest/nodes.hpp"
#include "runtime/forest/walk.hpp"

namespace agw::detail {
namespace {

class FirstTreeSearch {
 public:
  FirstTreeSearch(const Forest& forest, const Tables& tables)
      : forest_(forest), tables_(tables), detours_(forest, tables), of_phrases_(forest.nodes.size()) {}

  /// Decides the phrase and all below it, children first.
  void decide(NodeId root) {
    for (tasks_.push_back({root, {}}); !tasks_.empty();) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      if (task.has_parts_ready) choose(task.node, task.rule);
      if (is_decided(task.node, task.rule)) continue;
      if (!is_plain_partial(task.node)) tasks_.push_back({task.node, task.rule, true});
      for_each_candidate(task.node, [&](DerivationId, const Derivation& derivation) {
        if (derivation.before)
          tasks_.push_back({derivation.before, derivation.rule ? derivation.rule : task.rule});
        if (derivation.child && !is_token(forest_.nodes[derivation.child]))
          tasks_.push_back({derivation.child, {}});
      });
    }
  }

  /// Both are decided phrases.
  bool precedes(NodeId one, NodeId other) {
    one_.assign(1, {one});
    other_.assign(1, {other});
    return compare_series() < 0;
  }

  /// `rule` is that of the phrase to which a partial node belongs.
  DerivationId first_of(NodeId node, RuleId rule) const {
    if (!is_partial(forest_.nodes[node])) return of_phrases_[node];
    return is_plain_partial(node) ? forest_.nodes[node].derivations : of_partials_.at(key_of(node, rule));
  }

 private:
  struct Task {
    NodeId node;
    RuleId rule;
    bool has_parts_ready = false;
  };
  /// A choice, or all those of a node.
  struct Step {
    NodeId node;
    std::uint32_t rank = 0;
  };
  /// What is left of a series, with its next step last.
  using Series = std::vector<Step>;

  static std::uint64_t key_of(NodeId node, RuleId rule) {
    return std::uint64_t{node.index} << 32 | rule.index;
  }

  /// With one derivation, it needs no decision.
  bool is_plain_partial(NodeId id) const {
    const Node& node = forest_.nodes[id];
    return is_partial(node) && !forest_.derivations[node.derivations].next;
  }

  bool is_decided(NodeId node, RuleId rule) const {
    return is_partial(forest_.nodes[node]) ? of_partials_.contains(key_of(node, rule))
                                           : static_cast<bool>(of_phrases_[node]);
  }

  template <class Visit>
  void for_each_candidate(NodeId node, Visit visit) const {
    for_each_derivation(forest_, node, [&](DerivationId id, const Derivation& derivation) {
      if (!detours_.contains(id)) visit(id, derivation);
    });
  }

  void choose(NodeId node, RuleId rule) {
    DerivationId first;
    for_each_candidate(node, [&](DerivationId id, const Derivation&) {
      if (first) {
        one_.clear();
        other_.clear();
        push_derivation(one_, id, rule);
        push_derivation(other_, first, rule);
      }
      if (!first || compare_series() < 0) first = id;
    });
    (is_partial(forest_.nodes[node]) ? of_partials_[key_of(node, rule)] : of_phrases_[node]) = first;
  }

  void push_derivation(Series& series, DerivationId id, RuleId rule) {
    if (forest_.derivations[id].rule) rule = forest_.derivations[id].rule;
    children_.clear();
    while (id) {
      const Derivation& derivation = forest_.derivations[id];
      if (derivation.child) children_.push_back(derivation.child);
      id = derivation.before ? first_of(derivation.before, rule) : DerivationId();
    }

    const std::vector<RankedChoice>& choices = tables_.rules[rule].choices;
    auto choice = choices.rbegin();
    for (std::size_t position = children_.size() + 1; position-- > 0;) {
      for (; choice != choices.rend() && choice->position >= position; ++choice) {
        if (choice->position == position) series.push_back({{}, choice->rank});
      }
      if (position > 0) series.push_back({children_[children_.size() - position]});
    }
  }

  /// Replaces the next step, which is a node, by its own steps.
  void open(Series& series) {
    const NodeId node = series.back().node;
    series.pop_back();
    if (!is_token(forest_.nodes[node])) push_derivation(series, of_phrases_[node], {});
  }

  /// Of two nodes, the one that may hold the other is opened first, so that what they share is passed over.
  auto urgency(NodeId id) const {
    if (!id) return std::tuple(0, 0U, 0U);
    return std::tuple(is_token(forest_.nodes[id]) ? 1 : 2, forest_.nodes[id].end, id.index);
  }

  std::strong_ordering compare_series() {
    while (!one_.empty() && !other_.empty()) {
      tick();
      const Step one = one_.back();
      const Step other = other_.back();
      std::strong_ordering order = one.rank <=> other.rank;
      if (one.node != other.node) {
        // Tokens differ only as entries of a lexicon.
        const bool are_tokens = std::get<0>(urgency(one.node)) == 1 && std::get<0>(urgency(other.node)) == 1;
        if (!are_tokens) {
          open(urgency(one.node) > urgency(other.node) ? one_ : other_);
          continue;
        }
        order = forest_.nodes[one.node].symbol.index <=> forest_.nodes[other.node].symbol.index;
        if (order == 0) order = compare_values_of(forest_, one.node, other.node);
      }
      if (order != 0) return order;
      one_.pop_back();
      other_.pop_back();
    }
    return other_.size() <=> one_.size();
  }

  const Forest& forest_;
  const Tables& tables_;
  const Detours detours_;
  IdVector<NodeId, DerivationId> of_phrases_;
  /// Rules can share a partial node, and need not agree on its first derivation.
  std::unordered_map<std::uint64_t, DerivationId> of_partials_;
  std::vector<Task> tasks_;
  Series one_;
  Series other_;
  std::vector<NodeId> children_;  ///< Of one derivation, from the last.
};

/// The nodes of the first tree, each once, with their derivations.
std::vector<std::pair<NodeId, DerivationId>> list_tree(const Forest& forest, const FirstTreeSearch& search,
                                                       NodeId root) {
  std::vector<std::pair<NodeId, DerivationId>> tree;
  std::vector<bool> listed(forest.nodes.size());
  for (std::vector<std::pair<NodeId, RuleId>> pending{{root, {}}}; !pending.empty();) {
    const auto [node, rule] = pending.back();
    pending.pop_back();
    if (!node || is_token(forest.nodes[node]) || listed[node.index]) continue;
    listed[node.index] = true;
    const Derivation& derivation =
        forest.derivations[tree.emplace_back(node, search.first_of(node, rule)).second];
    pending.emplace_back(derivation.before, derivation.rule ? derivation.rule : rule);
    pending.emplace_back(derivation.child, RuleId());
  }
  return tree;
}

}  // namespace

std::size_t keep_first_tree(Forest& forest, const Tables& tables, const std::vector<NodeId>& roots) {
  std::vector<NodeId> own_roots = std::exchange(forest.roots, roots);
  FirstTreeSearch search(forest, tables);
  forest.roots = std::move(own_roots);

  std::size_t first = 0;
  for (std::size_t index = 0; index < roots.size(); ++index) {
    search.decide(roots[index]);
    if (search.precedes(roots[index], roots[first])) first = index;
  }
  for (const auto& [node, derivation] : list_tree(forest, search, roots[first])) {
    forest.nodes[node].derivations = derivation;
    forest.derivations[derivation].next = {};
  }
  return first;
}

}  // namespace agw::detail
