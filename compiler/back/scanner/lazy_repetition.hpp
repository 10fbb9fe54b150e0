// Makes a lazy repetition end for good where the rest of its branch first matches.
//
// The repetition and the rest become one deterministic automaton, which is then a part of the larger one. So
// two runs that enter the repetition at different places do not disturb each other. A state holds one set of
// nodes for each place at which the repetition has been left, earliest first, and last the nodes that are
// still within it. When one of these sets reaches the end of the branch, all later ones are dropped.
#pragma once

#include <cstdint>

#include "compiler/back/scanner/nfa.hpp"

namespace agw::compiler {

/// Nodes of an Nfa. `exit` and `end` accept, and belong to no rule's result.
struct LazyRepetition {
  std::uint32_t entry;
  std::uint32_t exit;
  std::uint32_t rest;  ///< Leads from the exit to the end of the branch.
  std::uint32_t end;
};

/// Adds nodes that match the repetition and the rest, and then lead to `next`. Gives the first of them.
std::uint32_t resolve_laziness(Nfa& nfa, const LazyRepetition& lazy, std::uint32_t next);

}  // namespace agw::compiler
