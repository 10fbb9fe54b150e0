// Thompson's (1968) automaton of the patterns of a mode, with each local laziness already resolved.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <vector>

#include "compiler/back/scanner/character_automaton.hpp"

namespace agw::compiler {

/// The nodes of one rule are consecutive, and the first of them accepts.
class Nfa {
 public:
  struct Node {
    /// A `line_start` leads to its next node before the first character of a line, and nowhere otherwise.
    enum class Kind : std::uint8_t { accept, read, fork, line_start };

    Kind kind;
    std::uint32_t rule;
    std::uint32_t next = 0;
    std::uint32_t other = 0;  ///< The second way of a fork, or the number of the set that is read.
  };
  using Subset = std::vector<std::uint32_t>;

  Nfa(std::span<const PatternRule> rules, StateLimit limit);

  std::uint32_t add(Node::Kind kind, std::uint32_t next, std::uint32_t other);
  std::span<const std::uint32_t> classes_read_by(const Node& node) const {
    return alphabet.classes_of[node.other];
  }

  /// Starts a new state of a subset construction: `closure` may again give any node.
  void begin_state() { ++state_count_; }
  /// The nodes that read or accept, among those that forks lead to; sorted, and without those that an earlier
  /// closure has given for this state.
  Subset closure(Subset pending, bool at_line_start = false);

  /// If so, the automaton is unfinished.
  bool too_large() const { return work > limit.subset_work(); }
  void give_up() { work = limit.subset_work() + 1; }

  const StateLimit limit;
  Alphabet alphabet;
  std::vector<Node> nodes;
  std::vector<std::uint32_t> starts;
  std::uint64_t work = 0;

 private:
  void number_sets(std::span<const PatternRule> rules);
  std::uint32_t compile(const Regex& regex, std::uint32_t next);
  std::uint32_t compile_branch(const Regex& regex, std::uint32_t next);
  std::uint32_t compile_choice(const Regex& regex, std::uint32_t next);
  std::uint32_t compile_repetition(const Regex& regex, std::uint32_t next);

  std::map<CharacterSet, std::uint32_t> set_numbers_;
  std::set<std::uint32_t> lazy_forks_;
  std::uint32_t rule_ = 0;
  bool is_locally_lazy_ = false;     ///< Of that rule.
  std::vector<std::uint32_t> seen_;  ///< For each node, the last state whose closures reached it.
  std::uint32_t state_count_ = 0;
};

}  // namespace agw::compiler
