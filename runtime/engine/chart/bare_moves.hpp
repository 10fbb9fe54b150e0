// Moves dots by the context-free base alone, to tell what a reading could lead to without computing it.
//
// It errs on one side only: whatever the chart would make is found here, and perhaps more. Conditions are not
// tested, and neither is a guard inside another empty child.
#pragma once

#include <vector>

#include "runtime/engine/chart/column.hpp"

namespace agw::detail {

/// All the readings of a symbol that begin in one column, and end in the column at hand.
struct BarePhrase {
  SymbolId symbol;
  Column* origin = nullptr;

  friend bool operator==(const BarePhrase&, const BarePhrase&) = default;
};

/// An item without its values, and one edge by which it can go on with the next token.
struct BareItem {
  const ChartEdge* edge = nullptr;
  Column* origin = nullptr;
};

class BareMoves {
 public:
  BareMoves(const Tables& tables, ChartEdges& edges) : tables_(tables), edges_(edges) {}

  /// Moves the dots that wait for the phrase, and then over empty children. Gives the number of moves.
  std::size_t pass_up(BarePhrase phrase, Surroundings next);

  // What the latest `pass_up` has made. There may be repeats.
  const std::vector<BarePhrase>& parents() const { return parents_; }
  const std::vector<BareItem>& items() const { return items_; }

  /// From any start symbol, which errs on the safe side.
  bool is_sentence(BarePhrase phrase, Surroundings next) const {
    return next.kind == Token::end_of_input && phrase.origin->position == 0 &&
           tables_.number_of_start(phrase.symbol) < tables_.starts.size();
  }

 private:
  bool may_be_empty(const Step& step, Surroundings next) const;

  const Tables& tables_;
  ChartEdges& edges_;
  std::vector<BareItem> taken_;  ///< The work list: edges that have been taken.
  std::vector<BarePhrase> parents_;
  std::vector<BareItem> items_;
};

}  // namespace agw::detail
