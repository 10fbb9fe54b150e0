#include "compiler/middle/analysis/first_follow.hpp"

namespace agw::compiler {

void close_over(const Graph& graph, std::vector<BitSet>& sets) {
  for (const std::vector<std::uint32_t>& members : find_components(graph).members) {
    BitSet& shared = sets[members.front()];
    for (const std::uint32_t member : members) {
      shared |= sets[member];
      for (const std::uint32_t next : graph[member]) shared |= sets[next];
    }
    for (const std::uint32_t member : members) sets[member] = shared;
  }
}

FirstFollow find_first_follow(const Core& core, const Derivable& derivable) {
  FirstFollow sets{.terminals = {SymbolId()}};
  for (const SymbolId symbol : core.symbols.ids()) {
    if (core.symbols[symbol].is_terminal()) sets.terminals.push_back(symbol);
  }
  const BitSet nothing(sets.terminals.size());
  sets.first.assign(core.symbols.size(), nothing);
  for (std::size_t member = 1; member < sets.terminals.size(); ++member)
    sets.first[sets.terminals[member]].insert(member);
  close_over(left_corner_graph(core, derivable), sets.first);

  sets.follow.assign(core.symbols.size(), nothing);
  for (const SymbolId start : core.starts) sets.follow[start].insert(0);
  Graph ends(core.symbols.size());
  BitSet several;
  for (const CoreRule& rule : core.rules) {
    const BitSet* after = nullptr;  // What can begin the rest of the rule.
    bool at_end = true;
    for (auto child = rule.right.rbegin(); child != rule.right.rend(); ++child) {
      if (after != nullptr) sets.follow[child->symbol] |= *after;
      std::vector<std::uint32_t>& ended = ends[child->symbol.index];
      if (at_end && (ended.empty() || ended.back() != rule.left.index)) ended.push_back(rule.left.index);
      const bool is_nullable = derivable.nullable(*child);
      at_end = at_end && is_nullable;
      if (is_nullable && after != nullptr) {
        several = *after;
        after = &(several |= sets.first[child->symbol]);
      } else {
        after = &sets.first[child->symbol];
      }
    }
  }
  close_over(ends, sets.follow);
  return sets;
}

}  // namespace agw::compiler
