// The sets of a node are, for each derivation, the unions of what it breaks itself with one set of each of
// its parts. Each new set is passed up once to the derivations that use its node, so cycles need no special
// care.
#include "runtime/parse/explanations.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>

#include "agw/detail/limits/meter.hpp"

namespace agw::detail {
namespace {

/// Numbers sets of principles. The empty set is 0.
class PrincipleSets {
 public:
  PrincipleSets() { number_of({}); }

  std::uint32_t number_of(std::set<PrincipleId> members) {
    const auto [entry, is_new] = numbers_.emplace(std::move(members), sets_.size());
    if (is_new) sets_.push_back(&entry->first);
    return entry->second;
  }

  std::uint32_t unite(std::uint32_t first, std::uint32_t second) {
    if (first == 0 || second == 0 || first == second) return std::max(first, second);
    std::set<PrincipleId> members = *sets_[first];
    members.insert(sets_[second]->begin(), sets_[second]->end());
    return number_of(std::move(members));
  }

  const std::set<PrincipleId>& operator[](std::uint32_t number) const { return *sets_[number]; }

 private:
  std::map<std::set<PrincipleId>, std::uint32_t> numbers_;
  std::vector<const std::set<PrincipleId>*> sets_;
};

class ExplanationFinder {
 public:
  ExplanationFinder(const Forest& forest, const Tables& tables) : forest_(forest), tables_(tables) {
    for (const NodeId root : forest.roots) reach(root);
    for (std::uint32_t place = 0; place < reached_.size(); ++place) link(place);
  }

  /// False if it gives up.
  bool spread(std::uint64_t most_unions) {
    for (std::uint64_t unions = 0; !news_.empty();) {
      const auto [place, set] = news_.back();
      news_.pop_back();
      reached_[place].sets.push_back(set);
      for (const Use& use : reached_[place].uses) {
        const std::uint32_t so_far = sets_.unite(use.own_set, set);
        if (use.sibling == no_sibling) {
          add(use.parent, so_far);
          continue;
        }
        for (const std::uint32_t other : reached_[use.sibling].sets)
          add(use.parent, sets_.unite(so_far, other));
        unions += reached_[use.sibling].sets.size();
        if (unions > most_unions) return false;
      }
    }
    return true;
  }

  std::vector<std::vector<std::string>> of_roots() const {
    std::set<std::pair<std::size_t, std::vector<std::string>>> by_size;
    for (const NodeId root : forest_.roots) {
      for (const std::uint32_t set : reached_[places_.at(root)].sets) {
        std::vector<std::string> names;
        for (const PrincipleId principle : sets_[set]) names.push_back(tables_.principles[principle].name);
        std::ranges::sort(names);
        by_size.emplace(names.size(), names);
      }
    }
    std::vector<std::vector<std::string>> explanations;
    for (const auto& [size, names] : by_size) explanations.push_back(names);
    return explanations;
  }

 private:
  static constexpr std::uint32_t no_sibling = UINT32_MAX;

  /// A derivation, as one of its parts sees it. Nodes go by their places in `reached_`.
  struct Use {
    std::uint32_t parent = 0;
    std::uint32_t sibling = no_sibling;
    std::uint32_t own_set = 0;
  };
  struct Reached {
    NodeId node;
    std::vector<Use> uses;
    std::vector<std::uint32_t> sets;  ///< Those that have been passed up.
  };

  std::uint32_t reach(NodeId node) {
    const auto [entry, is_new] = places_.emplace(node, reached_.size());
    if (is_new) reached_.push_back({node});
    return entry->second;
  }

  void link(std::uint32_t parent) {
    tick();
    const Node& node = forest_.nodes[reached_[parent].node];
    if (!node.derivations) add(parent, 0);
    for (DerivationId id = node.derivations; id; id = forest_.derivations[id].next) {
      const Derivation& derivation = forest_.derivations[id];
      const std::uint32_t own_set = broken_by(id);
      if (!derivation.child) {
        add(parent, own_set);
        continue;
      }
      const std::uint32_t child = reach(derivation.child);
      const std::uint32_t before = derivation.before ? reach(derivation.before) : no_sibling;
      reached_[child].uses.push_back({parent, before, own_set});
      if (derivation.before) reached_[before].uses.push_back({parent, child, own_set});
    }
  }

  std::uint32_t broken_by(DerivationId derivation) {
    std::set<PrincipleId> broken;
    for (const BrokenCondition& violation : forest_.violations_of(derivation))
      broken.insert(tables_.conditions[violation.condition].principle);
    return sets_.number_of(std::move(broken));
  }

  void add(std::uint32_t place, std::uint32_t set) {
    tick();
    if (known_.insert(std::uint64_t{place} << 32 | set).second) news_.emplace_back(place, set);
  }

  const Forest& forest_;
  const Tables& tables_;
  PrincipleSets sets_;
  std::map<NodeId, std::uint32_t> places_;
  std::vector<Reached> reached_;
  std::unordered_set<std::uint64_t> known_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>>
      news_;  ///< Places with a set that is yet to be passed up.
};

}  // namespace

std::optional<std::vector<std::vector<std::string>>> find_explanations(const Forest& forest,
                                                                       const Tables& tables,
                                                                       std::uint64_t most_unions) {
  if (tables.principles.empty()) return std::vector<std::vector<std::string>>();
  ExplanationFinder finder(forest, tables);
  if (!finder.spread(most_unions)) return std::nullopt;
  return finder.of_roots();
}

}  // namespace agw::detail
