#include "runtime/engine/chart/bare_moves.hpp"

#include <algorithm>

#include "agw/detail/limits/meter.hpp"

namespace agw::detail {

std::size_t BareMoves::pass_up(BarePhrase phrase, Surroundings next) {
  taken_.clear();
  parents_.clear();
  items_.clear();
  const auto fits = [&](LookaheadId lookahead) { return tables_.lookaheads[lookahead].contains(next.kind); };
  const auto take = [&](const Edge& edge, Column* origin) {
    if (fits(tables_.states[edge.target].lookahead)) taken_.push_back({&edge, origin});
  };

  for (const Waiting& item : phrase.origin->waiting_for(phrase.symbol)) take(*item.edge, item.origin);
  if (const BitSet* predicted = phrase.origin->predicted) {
    for (const Entry& entry : tables_.symbols[phrase.symbol].entries) {
      if (predicted->contains(entry.left.index)) take(entry.edge, phrase.origin);
    }
  }

  for (std::size_t index = 0; index < taken_.size(); ++index) {
    Column* const origin = taken_[index].origin;
    const State& state = tables_.states[taken_[index].edge->target];
    if (state.complete) parents_.push_back({state.left, origin});
    for (const Edge& edge : state.edges) {
      if (fits(tables_.symbols[edge.step.symbol].first)) items_.push_back({&edge, origin});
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
