// Strings of k terminals, and FIRST_k, for Earley's Predictor.
#pragma once

#include <set>

#include "workbench/lab/deduction.hpp"
#include "workbench/lab/problem.hpp"

namespace agw::workbench::lab {

/// A string of terminals, in which an absent symbol stands for the end marker.
using Lookahead = std::vector<SymbolId>;

class FirstSets {
 public:
  /// Charges its work to the ledger.
  FirstSets(const Problem& problem, Ledger& ledger);

  /// The first k terminals of whatever the children derive, followed by `after`, which has k.
  std::set<Lookahead> of(std::span<const Child> children, const Lookahead& after) const;

  /// Whether the tokens after `position` match `lookahead`.
  bool comes_next(const Lookahead& lookahead, Position position) const;

 private:
  /// The first k terminals of whatever the children derive. A shorter string is a whole phrase of theirs.
  std::set<Lookahead> prefixes(std::span<const Child> children) const;

  const Problem& problem_;
  Ledger& ledger_;
  std::size_t length_;
  IdVector<SymbolId, std::set<Lookahead>> first_;
};

}  // namespace agw::workbench::lab
