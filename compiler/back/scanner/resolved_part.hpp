// The frame of the two subset constructions that resolve laziness. Each replaces a part of an Nfa by a
// deterministic one, whose states become further nodes of the same Nfa.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "compiler/back/scanner/nfa.hpp"

namespace agw::compiler {

/// What a state of the deterministic part does.
struct ResolvedMoves {
  bool has_ended = false;  ///< The part may end here.
  /// For each node that the state leads to, the classes of characters that lead there.
  std::map<std::uint32_t, std::vector<std::uint32_t>> classes;
};

template <class State>
class ResolvedPart {
 public:
  /// Where the part ends, it leads to `next`.
  ResolvedPart(Nfa& nfa, std::uint32_t next) : nfa_(nfa), next_(next), nowhere_(nfa.add(Kind::fork, 0, 0)) {
    nfa_.nodes[nowhere_].next = nfa_.nodes[nowhere_].other = nowhere_;
  }

  /// The node that stands for the state. A new one leads nowhere until `complete` reaches it.
  std::uint32_t node_of(State state) {
    const auto [entry, added] = nodes_.try_emplace(std::move(state), 0);
    if (added) {
      entry->second = nfa_.add(Kind::fork, nowhere_, nowhere_);
      found_.push_back(&*entry);
    }
    return entry->second;
  }

  /// Gives each state its `moves_of(state)`, which may find further ones. It stops at the Nfa's limit.
  void complete(auto moves_of) {
    for (std::size_t index = 0; index < found_.size() && !nfa_.too_large(); ++index) {
      const auto& [state, node] = *found_[index];
      connect(node, moves_of(state));
      if (found_.size() > nfa_.limit.states) nfa_.give_up();
    }
  }

 private:
  using Kind = Nfa::Node::Kind;

  void connect(std::uint32_t fork, ResolvedMoves moves) {
    std::uint32_t ways = moves.has_ended ? next_ : nowhere_;
    for (auto& [target, classes] : moves.classes) {
      const auto set = static_cast<std::uint32_t>(nfa_.alphabet.classes_of.size());
      nfa_.alphabet.classes_of.push_back(std::move(classes));
      ways = nfa_.add(Kind::fork, nfa_.add(Kind::read, target, set), ways);
    }
    nfa_.nodes[fork].next = ways;
  }

  Nfa& nfa_;
  std::uint32_t next_;
  std::uint32_t nowhere_;  ///< A node that leads only to itself.
  std::map<State, std::uint32_t> nodes_;
  std::vector<const std::pair<const State, std::uint32_t>*> found_;  ///< The entries of `nodes_`, in order.
};

}  // namespace agw::compiler
