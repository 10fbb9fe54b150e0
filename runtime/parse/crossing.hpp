// Moves a parse between the stack and the chart.
//
// The stack rests on a column. It stops at a conflict, or at a reduction that reaches below its bottom. Its
// entries are then replayed into the chart, one column each. No rule is completed in those columns, because
// the automaton allowed no reduction there; only the column of the top entry is left open to be completed.
// Empty entries are left out: the chart finds them itself.
//
// The chart hands back a reading when that is the only thing alive, and the LR state in which the reading's
// origin takes it is known. A replayed column remembers the states that it had on the stack. For any other,
// the state is found by following its waiting items from their origins, and is known if they all agree. It
// may hold rules that conditions have pruned from the column. That does no harm: only the chart completes a
// rule across a column.
//
// Where precedence has split a symbol, the chart has its variants and the stack does not. A phrase on the
// stack belongs to every variant that its state predicts and the next token can follow
// (compiler/middle/analysis/lalr.hpp). So it enters the chart as all of those, and a reading goes back only
// if it is known to belong to all of them.
#pragma once

#include <vector>

#include "agw/detail/stack/stack.hpp"
#include "runtime/engine/chart/chart.hpp"

namespace agw::detail {

class Crossing {
 public:
  Crossing(const Tables& tables, Stack& stack, Chart& chart)
      : tables_(tables), stack_(stack), chart_(chart) {}

  /// Rests the stack on the first column, in the automaton's initial state.
  void begin_on_stack(Column& first);

  /// Empties the stack, which rests on `bottom`, into the chart, and moves `at` along. Unless the stack has
  /// taken no token, the chart is left with an open column where the stack stopped.
  void to_chart(Column& bottom, Boundary& at);

  /// Takes the reading from the chart, and makes it the only entry of a stack that rests on its origin.
  /// False, with the reading left in the chart, if the stack could not go on from there.
  bool to_stack(const SoleReading& reading, const Boundary& at);

 private:
  void find_variants(StackStateId origin, SymbolId symbol, std::uint32_t next_kind);
  bool has_trees_of(SymbolId variant, SymbolId tighter) const;
  void find_stack_states(Column& first);
  StackStateId follow_waiting(const Column& column) const;
  StackStateId state_for(const Column& column, SymbolId symbol) const;

  const Tables& tables_;
  Stack& stack_;
  Chart& chart_;
  std::vector<SymbolId> variants_;  ///< What `find_variants` has found.
  std::vector<Column*> uncovered_;  ///< The work list of `find_stack_states`.
};

}  // namespace agw::detail
