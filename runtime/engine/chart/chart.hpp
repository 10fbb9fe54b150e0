// The attributed chart: Schabes's (1991) driver, with Correa's (1991) evaluation in the Completer.
//
// An item is a state, an origin, and the values that the rest of its rules still read. Every item has
// consumed input; predicted rules are only a bit set in their column, and empty readings come from an
// EmptySpan.
//
// A column is completed from the shortest span to the longest, and within a span by components, children
// first. So when a symbol is taken from the agenda, all its derivations over that span are in, equal readings
// have merged, and partitions and preferences can choose before any parent sees a reading. A cyclic component
// is settled whole, apart from the chart. Its readings then wake their parents like any others, but the items
// that they start within the component are inert: they may go on to later tokens, and do not complete over
// this span a second time.
#pragma once

#include <map>
#include <optional>

#include "agw/detail/stack/stack.hpp"
#include "runtime/engine/chart/predictions.hpp"
#include "runtime/engine/derive/keyed_set.hpp"
#include "runtime/engine/derive/word_values.hpp"
#include "runtime/engine/late/late_pass.hpp"

namespace agw::detail {

/// How often each LR state and token kind opened the chart.
using ConflictCounts = std::map<std::pair<StackStateId, std::uint32_t>, std::uint64_t>;

struct Recognition {
  std::vector<Reading> readings;     ///< Of the start symbol over the whole input, by cost and then in order.
  Token token;                       ///< The first that was not consumed.
  std::uint32_t position = 0;        ///< Its number.
  Extent previous;                   ///< The token at which a limit was reached.
  std::vector<SymbolId> expected;    ///< If there was no lookahead there. Absent stands for the end of input.
  std::optional<std::string> limit;  ///< The message of a limit that ended the run.
  Statistics statistics;
  ConflictCounts conflicts;
  bool failed_late = false;       ///< The parse left readings, and a late pass none.
  bool needs_second_run = false;  ///< It failed where the stack had a part, which can blur the cause.
  std::uint64_t work = 0;
  std::uint32_t least_cut_off = UINT32_MAX;  ///< The least cost that the bound refused.
};

class Chart {
 public:
  Chart(const Tables& tables, const Evaluator& evaluator, Context& context);

  /// Parses the context's input and then, unless it is bare, runs the late passes.
  Recognition run(RunSettings settings);

  /// What a scanner of the context's input needs for `until`.
  CloseToken closings() const;

  /// Up to and including the end of the input. Throws LimitReached.
  std::vector<Token> all_tokens() const;

 private:
  friend class IncrementalChart;
  friend class Recovery;

  /// A reading, or the token, that ends in the open column.
  struct Completed {
    Operand operand;
    Extent extent;
  };
  struct Pending {
    std::uint64_t priority;
    std::uint32_t reading;

    bool operator<(const Pending& other) const { return priority < other.priority; }
  };

  // The columns, one after the other.
  void start(const RunSettings& settings);
  void recognise();
  void read_token(Scanner& scanner);
  void open_column();
  bool finish_column();
  void close_column();
  bool scan(const Token& token, Column& from);
  bool shift(SymbolId terminal, const Completed& token, Column& from);
  std::vector<SymbolId> expected(const KeyedSet& items, Column& column);
  bool derives_nothing(Column& first);
  void reset();
  void run_late_passes(bool record);
  /// The bytes in use. Throws LimitReached if something is about to outgrow its 32-bit number.
  std::size_t measure() const;

  // For those who keep the items of every column, and may go on from any.
  void open_column_after(Column& from, const Token& token, const Token& next);
  /// `items` are those of the column before. False if nothing waits for the token.
  bool fill_column(KeyedSet& items, const Token& token);
  /// Gives the open column's items. The column before it stays alive.
  KeyedSet close_and_keep();

  // The Completer.
  /// Gives the column that the stack rests on, if it has handed the last reading alive to the stack.
  Column* complete();
  void settle_component(std::uint32_t first);
  void wake(SymbolId symbol, Column& origin, std::span<const Value> values, NodeId node, std::uint32_t cost);
  bool start_rules(SymbolId symbol, Column& origin, const Completed& child);
  void advance(const Edge& edge, Column& origin, const Operand& item, const Completed& child, bool inert);
  void add_item(StateId state, Column& origin, NodeId before, NodeId child, bool inert);
  void add_reading(const State& state, Column& origin, NodeId before, NodeId child);
  void skip_empty_children();
  EmptySpan& empties_at(Column& column);

  // Crossing to the stack and back.
  /// False if the input is rejected there.
  bool run_on_stack(Column& bottom);
  void replay(Column& bottom, const Cursor& cursor);
  Column* return_to_stack(std::uint32_t reading);
  void find_stack_states(Column& first);
  StackStateId follow_waiting(const Column& column) const;
  StackStateId state_for(const Column& column, SymbolId symbol) const;

  bool fits(LookaheadId lookahead) const {
    if (blind_ || tables_.lookaheads[lookahead].contains(token_.kind)) return true;
    return recovering_ && tables_.lookaheads[lookahead].contains(tables_.error_kind);
  }

  /// Asked before empty readings are computed for an edge, since their failures are logged too.
  bool is_worth_taking(const Edge& edge, const Column& origin) const {
    const State& state = tables_.states[edge.target];
    return fits(state.lookahead) && !stepper_.excludes({state.rule, state.dot, origin.position, position_});
  }

  /// Keys: a state or a symbol, an origin, and whether an item is inert.
  static std::uint64_t key_of(std::uint32_t label, const Column& origin, bool inert = false) {
    return std::uint64_t{origin.position} << 32 | label << 1 | (inert ? 1 : 0);
  }
  static std::uint32_t label_of(const KeyedSet::Record& record) {
    return static_cast<std::uint32_t>(record.key) >> 1;
  }

  const Tables& tables_;
  const Evaluator& evaluator_;
  Context& context_;
  Budget budget_;
  Stepper stepper_;
  ColumnPool columns_;
  Predictions predictions_;
  WordValues word_values_;
  Stack stack_;
  std::optional<LateEvaluation> late_;
  bool uses_stack_ = false;
  bool on_stack_ = false;
  bool replaying_ = false;
  ConflictCounts conflicts_;
  std::vector<Column*> uncovered_;
  Forest* forest_ = nullptr;
  std::optional<EmptySpan> shared_empties_;  ///< For all positions, where that changes nothing.

  Token token_;  ///< The lookahead of the open column.
  bool blind_ = false;
  bool recovering_ = false;  ///< `%error` may come next, whatever the lookahead is.
  std::uint32_t position_ = 0;
  Extent previous_;           ///< The token that ends in the open column.
  Column* column_ = nullptr;  ///< The open one.
  Column* previous_column_ = nullptr;
  KeyedSet items_;
  KeyedSet previous_items_;  ///< Each holds a reference to its origin.
  KeyedSet readings_;
  std::vector<Pending> agenda_;
  std::vector<std::uint32_t> before_empties_;  ///< Items whose dot has yet to move over empty children.
  std::vector<Value> waking_;
  std::vector<Reading> sentences_;  ///< The start symbol's readings from position 0 to the open column.
  bool could_end_ = false;
  std::vector<SymbolId> expected_;
};

}  // namespace agw::detail
