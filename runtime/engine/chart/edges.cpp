#include "runtime/engine/chart/edges.hpp"

#include <utility>

namespace agw::detail {

ChartEdge ChartEdges::describe(const Edge& edge) const {
  const State& target = tables_.states[edge.target];
  const SymbolInfo& left = tables_.symbols[target.left];
  ChartEdge described{edge};
  described.left = target.left;
  described.rule = target.rule;
  described.dot = target.dot;
  described.complete = target.complete;
  described.skips = target.skips;
  described.is_settled = left.cyclic || left.partitioned;
  described.copying = copying_of(tables_, edge.step);
  if (tables_.machine == Machine::tuned) {
    described.lookahead = &tables_.lookaheads[target.lookahead];
    described.first = &tables_.lookaheads[tables_.symbols[edge.step.symbol].first];
  }
  return described;
}

const ChartEdges::List& ChartEdges::keep(std::vector<ChartEdge> edges, std::size_t nonterminals) {
  Gathered& kept = gathered_.emplace_front();
  kept.edges = std::move(edges);
  const ChartEdge* const begin = kept.edges.data();
  kept.list = {begin, begin + nonterminals, begin + kept.edges.size()};
  return kept.list;
}

const ChartEdges::List& ChartEdges::gather(StateId state) {
  std::vector<ChartEdge> edges;
  edges.reserve(tables_.states[state].edges.size());
  const auto add_those_on = [&](bool terminals) {
    for (const Edge& edge : tables_.states[state].edges) {
      if (tables_.symbols[edge.step.symbol].is_terminal() == terminals) edges.push_back(describe(edge));
    }
  };
  add_those_on(false);
  const std::size_t nonterminals = edges.size();
  add_those_on(true);
  states_[state] = &keep(std::move(edges), nonterminals);
  return *states_[state];
}

const ChartEdges::List& ChartEdges::gather(SymbolId symbol) {
  const SymbolInfo& info = tables_.symbols[symbol];
  std::vector<ChartEdge> edges;
  edges.reserve(info.entries.size());
  for (const Entry& entry : info.entries) {
    ChartEdge& edge = edges.emplace_back(describe(entry.edge));
    edge.source = entry.source;
    edge.starts_inert = info.cyclic && tables_.symbols[entry.left].component == info.component;
  }
  entries_[symbol] = &keep(std::move(edges), info.is_terminal() ? 0 : info.entries.size());
  return *entries_[symbol];
}

}  // namespace agw::detail
