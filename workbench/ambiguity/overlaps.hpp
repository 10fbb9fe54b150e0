// Finds the shortest phrases that the context-free base derives in two ways, without listing sentences.
//
// Two leftmost derivations of one nonterminal advance in step, each a stack of what it has still to derive.
// Different symbols on top are expanded until they agree. A symbol on top of both either covers the same
// tokens in both, so that any phrase of it will do, or ends earlier in one. What the other then still owes is
// an overhang of that symbol: a state of the same search, rooted there, in which one stack is empty. So the
// search never looks inside a symbol twice. States are taken in the order of the shortest sentence that could
// hold them (Knuth 1977), and if they run out, the base is unambiguous.
#pragma once

#include <chrono>
#include <vector>

#include "workbench/ambiguity/skeleton.hpp"

namespace agw::workbench {

using Deadline = std::chrono::steady_clock::time_point;

/// A phrase of `symbol` that is not empty.
struct Piece {
  SymbolId symbol;
  /// If set, the token must match this terminal too; if that is `symbol`, by another lexicon entry.
  SymbolId also;
};

/// Whatever phrases the pieces stand for, `root` derives them in two ways.
struct Overlap {
  SymbolId root;
  std::vector<Piece> pieces;
  Length length = 0;  ///< The length of the shortest sentence that holds it.
};

struct Overlaps {
  std::vector<Overlap> found;  ///< Some of those of exactly the length asked for, if there are any.
  bool finished = true;        ///< False if the search ran out of time or memory.
  bool exhausted = false;      ///< A greater length would find nothing more.
};

Overlaps find_overlaps(const Tables& tables, const Samples& samples, const Skeleton& skeleton, Length length,
                       Deadline deadline);

}  // namespace agw::workbench
