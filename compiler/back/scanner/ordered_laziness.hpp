// The flag `o`: laziness as in ANTLR's lexers, where the ways through a pattern have an order.
//
// An earlier branch comes before a later one, a greedy repetition prefers a further round, and a lazy one
// prefers to end. Whenever a way reaches the end of the pattern, the ways after it that have met a lazy
// repetition are dropped. The others go on, and may give a longer match.
#pragma once

#include <cstdint>
#include <set>

#include "compiler/back/scanner/nfa.hpp"

namespace agw::compiler {

/// A pattern whose nodes are in the automaton. Each fork prefers its `next`, unless it is a lazy one.
struct OrderedPattern {
  std::uint32_t entry = 0;
  std::uint32_t end = 0;
  const std::set<std::uint32_t>& lazy_forks;
};

/// Adds nodes that lead to `next` by the texts which the pattern matches, and gives the first.
std::uint32_t resolve_order(Nfa& nfa, const OrderedPattern& pattern, std::uint32_t next);

}  // namespace agw::compiler
