#include "compiler/back/scanner/ordered_laziness.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "compiler/back/scanner/resolved_part.hpp"

namespace agw::compiler {
namespace {

/// A subset construction in which the subsets are lists.
class OrderedConstruction {
 public:
  OrderedConstruction(Nfa& nfa, const OrderedPattern& pattern, std::uint32_t next)
      : nfa_(nfa), pattern_(pattern), part_(nfa, next) {}

  std::uint32_t run() {
    const std::uint32_t within_line = part_.node_of(close({{pattern_.entry, false}}, false));
    const std::uint32_t at_line_start = part_.node_of(close({{pattern_.entry, false}}, true));
    part_.complete([this](const Ways& ways) { return moves_of(ways); });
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

  ResolvedMoves moves_of(const Ways& ways) {
    std::map<std::uint32_t, Ways> moves;
    for (const auto& [index, was_lazy] : ways) {
      const Nfa::Node& node = nfa_.nodes[index];
      if (node.kind != Kind::read) continue;
      for (const std::uint32_t character_class : nfa_.classes_read_by(node))
        moves[character_class].emplace_back(node.next, was_lazy);
    }
    ResolvedMoves resolved{.has_ended = std::ranges::count(ways, pattern_.end, &Way::first) > 0};
    // Many classes move alike, and then share one closure.
    std::map<Ways, std::uint32_t> targets;
    for (auto& [character_class, moved] : moves) {
      nfa_.work += moved.size();
      const auto [target, is_new] = targets.try_emplace(std::move(moved), 0);
      if (is_new) target->second = part_.node_of(close(target->first, false));
      resolved.classes[target->second].push_back(character_class);
    }
    return resolved;
  }

  Nfa& nfa_;
  const OrderedPattern& pattern_;
  ResolvedPart<Ways> part_;
};

}  // namespace

std::uint32_t resolve_order(Nfa& nfa, const OrderedPattern& pattern, std::uint32_t next) {
  return OrderedConstruction(nfa, pattern, next).run();
}

}  // namespace agw::compiler
