// The attributed chart: Schabes's (1991) parser, with Correa's (1991) evaluation in the Completer.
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
//
// In most columns of most inputs, each reading leads to at most one other. A reading that is alone on the
// agenda has nothing to merge with, so it is held apart, and filed only if another joins it.
//
// The chart's user reads the input, and makes one column for each token: `open`, `scan`, `complete`, `close`.
// Only the Scout, which keeps right recursion linear, looks further ahead.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "runtime/engine/chart/grouping.hpp"
#include "runtime/engine/chart/predictions.hpp"
#include "runtime/engine/chart/scout.hpp"
#include "runtime/engine/derive/keyed_set.hpp"
#include "runtime/engine/derive/word_values.hpp"

namespace agw::detail {

/// The place between two tokens, where a column stands.
struct Boundary {
  std::uint32_t position = 0;  ///< Greater than that of any column which this one follows.
  Extent previous;             ///< The token or phrase that ends here.
  Token next;                  ///< The lookahead.
};

/// Which items a column drops because they cannot go on with the next token.
enum class Lookahead : std::uint8_t {
  prunes,
  spares_error,  ///< It also keeps those that can go on with `%error`.
  ignored,       ///< It drops none, and so can tell all that might have come next.
};

/// How far the chart has got with a token.
enum class Taken : std::uint8_t {
  refused,  ///< Nothing waits for it.
  paused,   ///< Its column is still open, at a sole reading.
  closed,
};

/// A reading that ends in the open column, when nothing else there is alive: every parse goes through it.
struct SoleReading {
  SymbolId symbol;
  Column* origin = nullptr;
  NodeId node;
  std::span<Value> values;
  std::uint32_t cost = 0;
};

/// A closed column with its items, from which a parse can go on any number of times. Whoever keeps one gives
/// it to `Chart::release` in the end.
struct KeptColumn {
  Column* column = nullptr;
  KeyedSet items;
};

class Chart {
 public:
  Chart(const Tables& tables, Stepper& stepper, WordValues& word_values);
  Chart(const Chart&) = delete;

  /// Begins a run under the stepper's settings. Kept columns stay as they are.
  void start();
  /// Lets this run drop the chains of right recursion that later tokens refute. See `Scout::start`.
  void scout_with(const Scanner& scanner) { scout_.start(scanner, stepper_.settings()); }
  /// The furthest token at which one of those would have died.
  std::uint32_t reach_of_dropped() const { return scout_.reach(); }
  void clear();
  /// The bytes of the chart and its forest. Throws LimitReached if something is about to outgrow its 32-bit
  /// number.
  std::size_t measure() const;

  // One column after the other.

  /// The column at position 0 predicts the start symbol. It has no items, and is not completed or closed.
  Column& open_first(const Token& next, Lookahead lookahead);
  Column& open(Column& previous, const Boundary& at, Lookahead lookahead);
  /// Moves the dots of the previous column over the token. False if nothing waits for it.
  bool scan(const Token& token);
  /// Passes up every reading that ends in the open column.
  void complete() { run_agenda(false); }
  /// Files the items that wait for a nonterminal, makes their predictions, and lets go of the previous
  /// column.
  void close();
  /// `scan`, `complete` and `close` in one call. If it `pauses`, it stops at a sole reading.
  Taken take(const Token& token, bool pauses);

  // What the latest column says.

  Column& column() { return *column_; }
  /// Whether the start symbol covers everything up to it. For the first column, ask `derives_nothing`.
  bool could_end() const { return could_end_; }
  /// The readings of the start symbol over the whole input. There are none until the lookahead is its end.
  std::vector<Reading> take_sentences() { return std::exchange(sentences_, {}); }
  /// Whether the context-free base takes the empty input.
  bool derives_nothing(Column& first);
  /// The readings of the start symbol over the empty input.
  std::vector<Reading> empty_sentences(Column& first);

  // For a parse that another parser shares.

  /// In place of `scan`: moves the dots over a token or a phrase that has been recognised elsewhere.
  void accept(SymbolId symbol, const Operand& phrase);
  /// The same for each symbol, where it is known that no rule ends in the open column, which it then closes.
  void accept_and_close(std::span<const SymbolId> symbols, const Operand& phrase);
  /// Like `complete`, but it pauses at a sole reading. One of the next two must follow a pause.
  std::optional<SoleReading> complete_to_sole_reading();
  void pass_up_sole_reading();
  /// Drops the open column, and keeps the reading's origin alive to be the previous column of a later one.
  void give_up_sole_reading();

  // For a parse that may go back to an earlier column.

  /// `scan` and `complete`, where the open column follows a kept one.
  bool fill(KeptColumn& previous, const Token& token);
  /// Gives the open column's items. The previous column stays alive.
  KeyedSet close_and_keep();
  /// Forgets what an exception has left in the open column.
  void abandon();
  void release(const KeptColumn& kept);
  /// One more hold on a kept column, or on the latest closed one.
  KeptColumn share(const KeptColumn& kept);
  KeptColumn share_latest() { return share({column_, *previous_items_}); }
  std::size_t latest_size() const { return previous_items_->size(); }
  /// Ends a run, and gives up the latest closed column, or else the one on which the stack rests.
  KeptColumn leave(Column* under_stack);
  /// After `start`: makes a kept column the latest closed one.
  void go_back_to(const KeptColumn& kept);
  /// The terminals that the column waits for, and an absent one if the input `can_end` there.
  std::vector<SymbolId> expected(const KeptColumn& kept, bool can_end) {
    return expected(kept.items, *kept.column, can_end);
  }
  bool waits_for(const KeptColumn& kept, SymbolId terminal) const;
  /// After `fill`: those that end in the open column.
  const KeyedSet& readings() const { return readings_; }
  /// The state of an item, or the symbol of a reading.
  static std::uint32_t label_of(const KeyedSet::Record& record) {
    return static_cast<std::uint32_t>(record.key) >> 1;
  }

 private:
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
  /// The one reading that has yet to be passed up, while `agenda_` is empty. Its symbol is not settled.
  struct LoneReading {
    Column* origin = nullptr;  ///< Null if there is none.
    SymbolId symbol;
    NodeId node;
    std::uint32_t cost = 0;
    std::uint32_t width = 0;
    ValueRow values;
  };

  void make_column(const Boundary& at, Lookahead lookahead);
  bool offer(SymbolId terminal, std::span<const Value> values, const Token& token);
  void file_waiting(std::uint32_t item, std::span<const ChartEdge> edges);
  bool shift(SymbolId terminal, const Completed& token, Column& from);
  std::vector<SymbolId> expected(const KeyedSet& items, Column& column, bool can_end);

  // The Completer.
  /// True if it has paused at a sole reading.
  bool run_agenda(bool pauses);
  void wake_next();
  void wake_lone();
  void record_lone(RuleId rule, NodeId before, NodeId child);
  void file_lone();
  void schedule(std::uint32_t reading, SymbolId symbol, Column& origin);
  void drop_doomed_chains(std::uint32_t spans);
  bool spans_several_errors(const Column& origin) const;
  void settle_component(std::uint32_t first);
  void wake(SymbolId symbol, Column& origin, std::span<const Value> values, NodeId node, std::uint32_t cost);
  bool start_rules(SymbolId symbol, Column& origin, const Completed& child);
  bool start_after_empties(const ChartEdge& entry, Column& origin, const Completed& child);
  void advance(const ChartEdge& edge, Column& origin, Operand item, const Completed& child, bool inert);
  bool step_with_care(const ChartEdge& edge, Column& origin, Operand item, const Completed& child,
                      bool inert);
  void set_offsets(const Column& origin, const Completed& child);
  void add_item(const ChartEdge& edge, Column& origin, NodeId before, NodeId child, bool inert);
  void hold_reading(const ChartEdge& edge, Column& origin, NodeId before, NodeId child);
  void add_reading(const ChartEdge& edge, Column& origin, NodeId before, NodeId child);
  void note_rivals(std::uint64_t key, SymbolId symbol);
  void skip_empty_children() {
    while (!before_empties_.empty()) skip_empty_child();
  }
  void skip_empty_child();
  EmptySpan& empties_at(Column& column);

  [[gnu::always_inline]] bool fits(const BitSet* tokens) const {
    if (lookahead_ == Lookahead::prunes) [[likely]]
      return tokens->contains(at_.next.kind);
    return lookahead_ == Lookahead::ignored || tokens->contains(at_.next.kind) ||
           tokens->contains(tables_.error_kind);
  }

  /// Whether an item that took the edge could survive. It is asked before empty readings are computed for the
  /// edge, so that their failed conditions are not logged for an item that is dead anyway.
  [[gnu::always_inline]] bool is_worth_taking(const ChartEdge& edge, const Column& origin) const {
    return fits(edge.lookahead) &&
           (is_plain_ || !stepper_.excludes({edge.rule, edge.dot, origin.position, at_.position}));
  }

  /// Packs the key under which records merge. The label is an item's state or a reading's symbol.
  static std::uint64_t key_of(std::uint32_t label, const Column& origin, bool inert = false) {
    return std::uint64_t{origin.position} << 32 | label << 1 | (inert ? 1 : 0);
  }

  const Tables& tables_;
  Stepper& stepper_;
  Budget& budget_;
  WordValues& word_values_;
  Forest* forest_ = nullptr;
  DerivationGrouping grouping_;
  ChartEdges edges_;
  ColumnPool columns_;
  Predictions predictions_;
  Scout scout_;
  /// The empty readings of every position, where they cannot differ from one to another.
  std::optional<EmptySpan> shared_empties_;
  /// The same for bare runs with guards, by what those test: the next token's kind, and whether it touches.
  std::unordered_map<std::uint32_t, EmptySpan> guarded_empties_;

  Column* previous_column_ = nullptr;
  std::array<KeyedSet, 2> item_sets_;  ///< The open column and the previous one take turns with them.
  KeyedSet* previous_items_ = &item_sets_.front();  ///< Each holds a reference to its origin.

  // The open column.
  Column* column_ = nullptr;
  Boundary at_;
  Lookahead lookahead_ = Lookahead::prunes;
  bool completes_rules_ = true;
  bool could_end_ = false;
  bool is_plain_ = false;  ///< The stepper is plain, the machine tuned, and rules are completed.
  bool files_every_reading_ = false;
  KeyedSet* items_ = &item_sets_.back();
  KeyedSet readings_;
  LoneReading lone_;
  std::uint32_t lone_count_ = 0;               ///< How many readings have been passed up without being filed.
  std::vector<Pending> agenda_;                ///< A heap of the readings that have yet to be passed up.
  std::vector<std::uint32_t> before_empties_;  ///< Items whose dot has yet to move over empty children.
  ValueRow waking_;                            ///< The values of the reading that is being passed up.
  std::vector<Reading> sentences_;
};

// These are short, and run for every token.

[[gnu::always_inline]] inline void Chart::make_column(const Boundary& at, Lookahead lookahead) {
  at_ = at;
  lookahead_ = tables_.machine == Machine::basic ? Lookahead::ignored : lookahead;
  column_ = columns_.make(at.position, at.next.begin);
  column_->next = {at.next.kind, at.previous.end == at.next.begin};
  could_end_ = false;
  if (forest_ != nullptr) grouping_.open_column(*forest_);
  budget_.next_token();
}

[[gnu::always_inline]] inline Column& Chart::open(Column& previous, const Boundary& at, Lookahead lookahead) {
  previous_column_ = &previous;
  make_column(at, lookahead);
  return *column_;
}

[[gnu::always_inline]] inline std::optional<SoleReading> Chart::complete_to_sole_reading() {
  if (!run_agenda(true)) return std::nullopt;
  const std::uint32_t index = agenda_.front().reading;
  const KeyedSet::Record& reading = readings_[index];
  return SoleReading{SymbolId(label_of(reading)), reading.origin, reading.node, readings_.values(index),
                     reading.cost};
}

}  // namespace agw::detail
