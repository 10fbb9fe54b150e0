#include "compiler/back/scanner/ordered_laziness.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

namespace agw::compiler {
namespace {

/// A subset construction in which the subsets are lists.
class OrderedConstruction {
 public:
  OrderedConstruction(Nfa& nfa, const OrderedPattern& pattern, std::uint32_t next)
      : nfa_(nfa), pattern_(pattern), next_(next), nowhere_(nfa.add(Kind::fork, 0, 0)) {
    nfa_.nodes[nowhere_].next = nfa_.nodes[nowhere_].other = nowhere_;
  }

  std::uint32_t run() {
    const std::uint32_t within_line = node_of(close({{pattern_.entry, false}}, false));
    const std::uint32_t at_line_start = node_of(close({{pattern_.entry, false}}, true));
    for (std::size_t index = 0; index < states_.size() && !nfa_.too_large(); ++index) {
      connect(states_[index]->first, states_[index]->second);
      if (states_.size() > nfa_.limit.states) nfa_.give_up();
    }
    if (at_line_start == within_line) return within_line;
    return nfa_.add(Kind::fork, nfa_.add(Kind::line_start, at_line_start, 0), within_line);
  }

 private:
  using Kind = Nfa::Node::Kind;
  /// A node, and whether a lazy repetition lies on the way to it.
  using Way = std::pair<std::uint32_t, bool>;
  using Ways = std::vector<Way>;

  Ways close(const Ways& moved, bool at_line_start) {
    Ways reached;
    std::set<Way> seen;
    bool has_ended = false;
    for (Ways pending(moved.rbegin(), moved.rend()); !pending.empty(); ++nfa_.work) {
      const auto [index, was_lazy] = pending.back();
      pending.pop_back();
      // An earlier way to the node that cannot be dropped has all the matches of this one.
      if (was_lazy && (has_ended || seen.contains({index, false}))) continue;
      if (!seen.insert({index, was_lazy}).second) continue;
      const Nfa::Node& node = nfa_.nodes[index];
      if (pattern_.lazy_forks.contains(index)) {
        pending.insert(pending.end(), {{node.next, true}, {node.other, true}});
      } else if (node.kind == Kind::fork) {
        pending.insert(pending.end(), {{node.other, was_lazy}, {node.next, was_lazy}});
      } else if (node.kind != Kind::line_start) {
        reached.emplace_back(index, was_lazy);
        has_ended = has_ended || index == pattern_.end;
      } else if (at_line_start) {
        pending.emplace_back(node.next, was_lazy);
      }
    }
    return reached;
  }

  std::uint32_t node_of(Ways ways) {
    const auto [entry, added] = nodes_.try_emplace(std::move(ways), 0);
    if (added) {
      entry->second = nfa_.add(Kind::fork, nowhere_, nowhere_);
      states_.push_back(&*entry);
    }
    return entry->second;
  }

  void connect(const Ways& ways, std::uint32_t fork) {
    std::map<std::uint32_t, Ways> moves;
    for (const auto& [index, was_lazy] : ways) {
      const Nfa::Node& node = nfa_.nodes[index];
      if (node.kind != Kind::read) continue;
      for (const std::uint32_t character_class : nfa_.classes_read_by(node))
        moves[character_class].emplace_back(node.next, was_lazy);
    }
    std::map<Ways, std::vector<std::uint32_t>> classes;
    for (auto& [character_class, moved] : moves) {
      nfa_.work += moved.size();
      classes[std::move(moved)].push_back(character_class);
    }

    std::uint32_t onward = std::ranges::count(ways, pattern_.end, &Way::first) > 0 ? next_ : nowhere_;
    for (auto& [moved, read] : classes) {
      const auto set = static_cast<std::uint32_t>(nfa_.alphabet.classes_of.size());
      nfa_.alphabet.classes_of.push_back(std::move(read));
      onward = nfa_.add(Kind::fork, nfa_.add(Kind::read, node_of(close(moved, false)), set), onward);
    }
    nfa_.nodes[fork].next = onward;
  }

  Nfa& nfa_;
  const OrderedPattern& pattern_;
  std::uint32_t next_;
  std::uint32_t nowhere_;  ///< A node that leads only to itself.
  std::map<Ways, std::uint32_t> nodes_;
  std::vector<const std::pair<const Ways, std::uint32_t>*>
      states_;  ///< In the order in which they were found.
};

}  // namespace

std::uint32_t resolve_order(Nfa& nfa, const OrderedPattern& pattern, std::uint32_t next) {
  return OrderedConstruction(nfa, pattern, next).run();
}

}  // namespace agw::compiler
