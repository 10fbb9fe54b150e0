#include "compiler/back/scanner/lazy_repetition.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace agw::compiler {
namespace {

class LazyConstruction {
 public:
  LazyConstruction(Nfa& nfa, const LazyRepetition& lazy, std::uint32_t next)
      : nfa_(nfa), lazy_(lazy), next_(next), nowhere_(nfa.add(Kind::fork, 0, 0)) {
    nfa_.nodes[nowhere_].next = nfa_.nodes[nowhere_].other = nowhere_;
  }

  std::uint32_t run() {
    const std::uint32_t entry = node_of(close({{lazy_.entry}}));
    for (std::size_t index = 0; index < states_.size() && !nfa_.too_large(); ++index) {
      connect(states_[index]->first, states_[index]->second);
      if (states_.size() > nfa_.limit.states) nfa_.give_up();
    }
    return entry;
  }

 private:
  using Kind = Nfa::Node::Kind;
  /// The sets of nodes that have left the repetition, and then the one of those within it.
  using State = std::vector<Nfa::Subset>;

  State close(State moved) {
    nfa_.begin_state();
    Nfa::Subset within = nfa_.closure(std::move(moved.back()));
    moved.pop_back();
    if (std::erase(within, lazy_.exit) > 0) moved.push_back({lazy_.rest});

    State state;
    for (Nfa::Subset& left : moved) {
      Nfa::Subset reached = nfa_.closure(std::move(left));
      if (reached.empty()) continue;
      state.push_back(std::move(reached));
      if (!std::ranges::binary_search(state.back(), lazy_.end)) continue;
      within.clear();
      break;
    }
    state.push_back(std::move(within));
    return state;
  }

  std::uint32_t node_of(State state) {
    const auto [entry, added] = nodes_.try_emplace(std::move(state), 0);
    if (added) {
      entry->second = nfa_.add(Kind::fork, nowhere_, nowhere_);
      states_.push_back(&*entry);
    }
    return entry->second;
  }

  /// For each node that the state leads to, the classes of characters that lead there.
  std::map<std::uint32_t, std::vector<std::uint32_t>> successors(const State& state) {
    std::map<std::uint32_t, State> moves;
    for (std::size_t place = 0; place < state.size(); ++place) {
      for (const std::uint32_t member : state[place]) {
        const Nfa::Node& node = nfa_.nodes[member];
        if (node.kind != Kind::read) continue;
        for (const std::uint32_t character_class : nfa_.classes_read_by(node))
          moves.try_emplace(character_class, state.size()).first->second[place].push_back(node.next);
      }
    }
    std::map<std::uint32_t, std::vector<std::uint32_t>> classes;
    for (auto& [character_class, moved] : moves) {
      nfa_.work += state.size();
      classes[node_of(close(std::move(moved)))].push_back(character_class);
    }
    return classes;
  }

  void connect(const State& state, std::uint32_t fork) {
    const auto has_ended = [&](const Nfa::Subset& nodes) {
      return std::ranges::binary_search(nodes, lazy_.end);
    };
    std::uint32_t ways = std::ranges::any_of(state, has_ended) ? next_ : nowhere_;
    for (auto& [target, classes] : successors(state)) {
      const auto set = static_cast<std::uint32_t>(nfa_.alphabet.classes_of.size());
      nfa_.alphabet.classes_of.push_back(std::move(classes));
      ways = nfa_.add(Kind::fork, nfa_.add(Kind::read, target, set), ways);
    }
    nfa_.nodes[fork].next = ways;
  }

  Nfa& nfa_;
  const LazyRepetition& lazy_;
  std::uint32_t next_;
  std::uint32_t nowhere_;  ///< A node that leads only to itself.
  std::map<State, std::uint32_t> nodes_;
  std::vector<const std::pair<const State, std::uint32_t>*>
      states_;  ///< In the order in which they were found.
};

}  // namespace

std::uint32_t resolve_laziness(Nfa& nfa, const LazyRepetition& lazy, std::uint32_t next) {
  return LazyConstruction(nfa, lazy, next).run();
}

}  // namespace agw::compiler
