#include "runtime/engine/chart/bare_moves.hpp"

#include <algorithm>

#include "agw/detail/limits/meter.hpp"

namespace agw::detail {

std::size_t BareMoves::pass_up(BarePhrase phrase, Surroundings next) {
  taken_.clear();
  parents_.clear();
  items_.clear();
  const auto take = [&](const ChartEdge& edge, Column* origin) {
    if (edge.lookahead->contains(next.kind)) taken_.push_back({&edge, origin});
  };

  for (const Waiting& item : phrase.origin->waiting_for(phrase.symbol)) take(*item.edge, item.origin);
  if (const BitSet* predicted = phrase.origin->predicted) {
    for (const ChartEdge& entry : edges_.entries(phrase.symbol)) {
      if (predicted->contains(entry.left.index)) take(entry, phrase.origin);
    }
  }

  for (std::size_t index = 0; index < taken_.size(); ++index) {
    const auto [taken, origin] = taken_[index];
    if (taken->complete) parents_.push_back({taken->left, origin});
    for (const ChartEdge& edge : edges_.from(taken->target).all()) {
      if (edge.first->contains(next.kind)) items_.push_back({&edge, origin});
      if (may_be_empty(edge.step, next)) take(edge, origin);
    }
  }
  spend_work(taken_.size());
  return taken_.size();
}

bool BareMoves::may_be_empty(const Step& step, Surroundings next) const {
  const SymbolInfo& symbol = tables_.symbols[step.symbol];
  return symbol.nullable && !step.nonempty && std::ranges::any_of(symbol.rules, [&](RuleId rule) {
           return next.pass_guard(tables_, tables_.rules[rule]);
         });
}

}  // namespace agw::detail
