// The state of the deterministic path: a plain LR stack that rests on one column of the chart.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <functional>
#include <memory>
#include <vector>

#include "agw/detail/evaluate/evaluator.hpp"
#include "agw/detail/scan/scanner.hpp"
#include "agw/detail/tables/stack_tables.hpp"

namespace agw::detail {

class Budget;
struct Forest;
struct Tables;
class WordValues;

/// The dense form of the automaton: for each state, a row of actions by token kind, then of rows by symbol.
/// A row is filled when it is first used, so a large automaton costs nothing at start-up.
class ActionTable {
 public:
  /// A cell is one of these in its two low bits, and a row, a rule or a Special above them.
  /// A reduction is `idle` if it has one child, and changes nothing of that entry but its row.
  enum Tag : std::uint32_t { special, shift, reduce, idle };
  enum Special : std::uint32_t { unfilled, error, conflict, accept, shift_word };

  static Tag tag(std::uint32_t cell) { return static_cast<Tag>(cell & 3); }
  static std::uint32_t payload(std::uint32_t cell) { return cell >> 2; }

  explicit ActionTable(const Tables& tables);

  const std::uint32_t* cells() const { return cells_.get(); }
  std::uint32_t first_symbol_column() const { return kinds_; }
  std::uint32_t row_of(StackStateId state) const { return state.index * width_; }
  StackStateId state_of(std::uint32_t row) const { return StackStateId(row / width_); }

  void fill(std::uint32_t row);
  /// The row to which all the idle reductions before a token lead, where the first is due at `row`. They
  /// depend on the row below too, so a table of them all would be too large. Those that were met lately are
  /// kept.
  [[gnu::always_inline]] std::uint32_t past_idle(std::uint32_t below, std::uint32_t row, std::uint32_t kind) {
    const std::uint64_t key = std::uint64_t{row + kind} << 32 | below;
    Shortcut& shortcut = shortcuts_[key * 0x9e3779b97f4a7c15 >> shortcut_shift_];
    if (shortcut.key != key) [[unlikely]]
      shortcut = {key, follow_idle(below, row, kind)};
    return shortcut.row;
  }
  /// Whether the stack can do something in this state.
  bool is_deterministic(StackStateId state, std::uint32_t kind);
  /// Null if the state has no move on the symbol.
  const StackMove* move(StackStateId state, SymbolId symbol) const;

 private:
  struct Free {
    void operator()(std::uint32_t* cells) const { std::free(cells); }
  };

  struct Shortcut {
    std::uint64_t key = UINT64_MAX;
    std::uint32_t row = 0;
  };

  std::uint32_t follow_idle(std::uint32_t below, std::uint32_t row, std::uint32_t kind);

  const Tables& tables_;
  std::uint32_t kinds_;
  std::uint32_t width_;
  std::unique_ptr<std::uint32_t[], Free> cells_;
  IdVector<SymbolId, std::vector<std::uint32_t>> kinds_of_;
  std::vector<Shortcut> shortcuts_;  ///< A power of two of them, chosen by the high bits of a hash.
  int shortcut_shift_ = 0;
};

struct StackEntry {
  std::uint32_t row = 0;
  std::uint32_t position = 0;  ///< Of its first token.
  std::size_t begin = 0;       ///< In bytes.
  std::size_t end = 0;
  std::uint32_t kind = 0;  ///< Of its first token, or of the next if it is empty.
};

enum class StackExit : std::uint8_t {
  conflict,
  bottom,  ///< The next reduction reaches into the chart, or the input is complete.
  rejected,
};

/// Where the parse stands in the input.
struct Cursor {
  Token token;  ///< The lookahead.
  std::uint32_t position = 0;
  std::size_t previous_end = 0;
};

/// Entry 0 stands for the column. The values of all other entries lie side by side.
struct Stack {
  Stack(const Tables& grammar, Context& evaluation, Budget& limits, WordValues& words);

  /// Starts again, with no entry but the column's.
  void rest_on(StackStateId state, std::uint32_t position, std::size_t offset);
  void clear();
  std::size_t bytes() const { return top * sizeof(StackEntry) + value_count * sizeof(Value); }

  // The rare and slow steps of StackMachine. It stores its registers in this struct before each, and loads
  // them again afterwards.

  [[gnu::cold]] void store(const StackEntry* last, const Value* values_end, const Token* lookahead,
                           std::uint32_t position, std::uint64_t new_evaluations) noexcept;
  /// Checks the limits, and makes room for `audit_interval` more entries and their values.
  void audit();
  /// Counts the tokens since `paid_position` as work, on the thread's meter.
  void pay();
  /// Shifts a lexicon word. False unless just one of its entries fits the state.
  bool shift_word();

  static constexpr std::uint32_t audit_interval = 256;

  const Tables& tables;
  const StackTables& automaton;
  Context& context;
  Budget& budget;
  WordValues& word_values;
  ActionTable actions;
  std::size_t widest = 0;  ///< The most values that one entry has, or that one reduction adds.

  const Evaluator* evaluator = nullptr;  ///< Whose loop is running.
  Scanner* scanner = nullptr;
  Forest* forest = nullptr;
  bool bare = false;                           ///< It runs no action, and holds no value.
  std::uint32_t next_checkpoint = UINT32_MAX;  ///< From this token on, an audit calls `leave_checkpoint`.
  std::function<void()> leave_checkpoint;
  Cursor cursor;
  std::uint32_t paid_position = 0;
  std::vector<StackEntry> entries;
  std::size_t top = 0;
  std::vector<Value> values;  ///< Those from `value_count` on hold no object.
  std::size_t value_count = 0;
  std::vector<Id<struct NodeTag>> nodes;  ///< For each entry, if there is a forest.
  std::vector<Value> out;
  std::uint64_t evaluations = 0;
};

}  // namespace agw::detail
