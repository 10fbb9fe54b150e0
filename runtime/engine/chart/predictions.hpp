// What a symbol predicts: its left-corner closure, as a bit set that is worked out on first use.
#pragma once

#include "runtime/engine/chart/column.hpp"

namespace agw::detail {

class Predictions {
 public:
  explicit Predictions(const Tables& tables) : tables_(tables), closures_(tables.symbols.size()) {}

  void predict(SymbolId symbol, Column& column) {
    if (column.predicted == nullptr) {
      column.predicted = &closure(symbol);
    } else if (!column.predicted->contains(symbol.index)) {
      if (column.predicted != &column.own_predicted) column.own_predicted = *column.predicted;
      column.predicted = &(column.own_predicted |= closure(symbol));
    }
  }

 private:
  const BitSet& closure(SymbolId symbol) {
    if (closures_[symbol].bytes() == 0) close(symbol);
    return closures_[symbol];
  }
  void close(SymbolId symbol);

  const Tables& tables_;
  IdVector<SymbolId, BitSet> closures_;
};

}  // namespace agw::detail
