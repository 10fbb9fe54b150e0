#include "runtime/engine/chart/predictions.hpp"

namespace agw::detail {

void Predictions::close(SymbolId symbol) {
  BitSet closure(tables_.symbols.size());
  for (std::vector pending{symbol}; !pending.empty();) {
    const SymbolId next = pending.back();
    pending.pop_back();
    if (closure.contains(next.index)) continue;
    if (closures_[next].bytes() != 0) {
      closure |= closures_[next];
      continue;
    }
    closure.insert(next.index);
    const std::vector<SymbolId>& corners = tables_.symbols[next].left_corners;
    pending.insert(pending.end(), corners.begin(), corners.end());
  }
  closures_[symbol] = std::move(closure);
}

}  // namespace agw::detail
