// The edges of the machine, each side by side with all that the chart asks about it.
//
// In the tables that is spread over a state, a rule, two symbols and an action. A large grammar uses few of
// its edges on any one input, so they are gathered when they are first needed.
#pragma once

#include <forward_list>
#include <span>
#include <vector>

#include "runtime/engine/derive/stepper.hpp"

namespace agw::detail {

struct ChartEdge : Edge {
  StateId source;  ///< Of an entry.
  // Of the target state:
  SymbolId left;
  RuleId rule;
  std::uint32_t dot = 0;
  bool complete = false;
  bool skips = false;
  bool is_settled = false;    ///< `left` is cyclic or partitioned.
  bool starts_inert = false;  ///< An entry whose symbol is in one cycle with `left`.
  Copying copying;
  // Both are null on the basic machine.
  const BitSet* lookahead = nullptr;  ///< Of the target state.
  const BitSet* first = nullptr;      ///< Of the symbol.
};

/// What it gives lasts as long as it does.
class ChartEdges {
 public:
  /// Each of the two parts is sorted by symbol.
  struct List {
    const ChartEdge* begin = nullptr;
    const ChartEdge* first_terminal = nullptr;
    const ChartEdge* end = nullptr;

    std::span<const ChartEdge> all() const { return {begin, end}; }
    std::span<const ChartEdge> on_nonterminals() const { return {begin, first_terminal}; }
    std::span<const ChartEdge> on_terminals() const { return {first_terminal, end}; }
  };

  explicit ChartEdges(const Tables& tables)
      : tables_(tables), states_(tables.states.size()), entries_(tables.symbols.size()) {}

  const List& from(StateId state) {
    const List* list = states_[state];
    return list != nullptr ? *list : gather(state);
  }
  /// Where the symbol can begin a rule.
  std::span<const ChartEdge> entries(SymbolId symbol) {
    const List* list = entries_[symbol];
    return (list != nullptr ? *list : gather(symbol)).all();
  }

 private:
  struct Gathered {
    List list;
    std::vector<ChartEdge> edges;
  };

  const List& gather(StateId state);
  const List& gather(SymbolId symbol);
  ChartEdge describe(const Edge& edge) const;
  const List& keep(std::vector<ChartEdge> edges, std::size_t nonterminals);

  const Tables& tables_;
  IdVector<StateId, const List*> states_;
  IdVector<SymbolId, const List*> entries_;
  std::forward_list<Gathered> gathered_;
};

}  // namespace agw::detail
