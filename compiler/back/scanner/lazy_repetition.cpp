#include "compiler/back/scanner/lazy_repetition.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "compiler/back/scanner/resolved_part.hpp"

namespace agw::compiler {
namespace {

class LazyConstruction {
 public:
  LazyConstruction(Nfa& nfa, const LazyRepetition& lazy, std::uint32_t next)
      : nfa_(nfa), lazy_(lazy), part_(nfa, next) {}

  std::uint32_t run() {
    const std::uint32_t entry = part_.node_of(close({{lazy_.entry}}));
    part_.complete([this](const State& state) { return moves_of(state); });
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

  ResolvedMoves moves_of(const State& state) {
    std::map<std::uint32_t, State> moves;
    for (std::size_t place = 0; place < state.size(); ++place) {
      for (const std::uint32_t member : state[place]) {
        const Nfa::Node& node = nfa_.nodes[member];
        if (node.kind != Kind::read) continue;
        for (const std::uint32_t character_class : nfa_.classes_read_by(node))
          moves.try_emplace(character_class, state.size()).first->second[place].push_back(node.next);
      }
    }
    const auto has_ended = [&](const Nfa::Subset& nodes) {
      return std::ranges::binary_search(nodes, lazy_.end);
    };
    ResolvedMoves resolved{.has_ended = std::ranges::any_of(state, has_ended)};
    for (auto& [character_class, moved] : moves) {
      nfa_.work += state.size();
      resolved.classes[part_.node_of(close(std::move(moved)))].push_back(character_class);
    }
    return resolved;
  }

  Nfa& nfa_;
  const LazyRepetition& lazy_;
  ResolvedPart<State> part_;
};

}  // namespace

std::uint32_t resolve_laziness(Nfa& nfa, const LazyRepetition& lazy, std::uint32_t next) {
  return LazyConstruction(nfa, lazy, next).run();
}

}  // namespace agw::compiler
