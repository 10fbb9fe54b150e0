// Finished columns of the chart: the items that wait at a position, kept while something can still complete.
#pragma once

#include <algorithm>
#include <deque>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "runtime/engine/chart/edges.hpp"
#include "runtime/engine/chart/empty_span.hpp"

namespace agw::detail {

struct Column;

/// An item and one of its edges on a nonterminal.
struct Waiting {
  SymbolId symbol;
  std::uint32_t first_value = 0;
  const ChartEdge* edge = nullptr;
  Column* origin = nullptr;
  NodeId node;
  std::uint32_t cost = 0;
};

/// Where a chain of right recursion ends that begins with `symbol` in this column. See chains.hpp.
struct TransitiveItem {
  SymbolId symbol;
  Surroundings next;
  SymbolId top;
  Column* top_origin = nullptr;  ///< The waiting items along the chain keep it alive.
};

/// How many tokens must be inserted between a phrase of `symbol` that begins in this column and a token of
/// the kind. See runtime/engine/mend/distances.hpp.
struct KnownDistance {
  SymbolId symbol;
  std::uint32_t kind = 0;
  std::uint32_t tokens = 0;
};

/// The first of some sorted elements whose symbol is not below this one. Most such lists are very short.
template <class T, class SymbolOf>
[[gnu::always_inline]] inline const T* first_from(SymbolId symbol, const T* first, const T* end,
                                                  SymbolOf symbol_of) {
  constexpr std::ptrdiff_t few = 8;
  if (first == end || symbol_of(*first).index >= symbol.index) return first;
  while (end - first > few) {
    const T* const middle = first + (end - first) / 2;
    (symbol_of(*middle).index < symbol.index ? first : end) = middle;
  }
  while (first != end && symbol_of(*first).index < symbol.index) ++first;
  return first;
}

struct Column {
  std::uint32_t position = 0;  ///< In tokens.
  std::uint32_t references = 0;
  std::size_t offset = 0;        ///< Of the token that follows.
  std::vector<Waiting> waiting;  ///< Sorted by symbol. Each holds a reference to its origin.
  Surroundings next;
  std::vector<Value> values;
  const BitSet* predicted = nullptr;
  BitSet own_predicted;                ///< Storage for `predicted`, if it is the union of several closures.
  std::unique_ptr<EmptySpan> empties;  ///< The empty readings here, unless all columns share theirs.
  std::vector<TransitiveItem> transitive;

  /// Notes that the chart never reads, kept here so that they are recycled with the column: the LR states in
  /// which a stack could rest on it, and how they were found. See runtime/parse/crossing.hpp.
  enum class Cover : std::uint8_t { unknown, followed, replayed } cover = Cover::unknown;
  std::vector<StackStateId> stack_states;
  std::vector<KnownDistance> distances;

  Column* next_free = nullptr;  ///< For the pool, once nothing reaches it.

  /// Or where it would stand.
  [[gnu::always_inline]] const Waiting* first_waiting_for(SymbolId symbol) const {
    return first_from(symbol, waiting.data(), waiting.data() + waiting.size(),
                      [](const Waiting& item) { return item.symbol; });
  }
  std::span<const Waiting> waiting_for(SymbolId symbol) const {
    const Waiting* const end = waiting.data() + waiting.size();
    const Waiting* const first = first_waiting_for(symbol);
    const Waiting* last = first;
    while (last != end && last->symbol == symbol) ++last;
    return {first, last};
  }
  std::size_t bytes() const {
    return sizeof(Column) + waiting.size() * sizeof(Waiting) + values.size() * sizeof(Value);
  }
};

/// Counts references to columns, and reuses those that nothing reaches.
class ColumnPool {
 public:
  /// The caller holds the one reference.
  [[gnu::always_inline]] Column* make(std::uint32_t position, std::size_t offset) {
    if (free_ == nullptr) [[unlikely]]
      add_free();
    Column* column = std::exchange(free_, free_->next_free);
    column->position = position;
    column->offset = offset;
    column->references = 1;
    bytes_ += sizeof(Column);
    return column;
  }

  /// Accounts for what has been put in a column since it was made.
  void filled(const Column& column) { bytes_ += column.bytes() - sizeof(Column); }

  void remember(Column& column, const TransitiveItem& item) {
    column.transitive.push_back(item);
    bytes_ += sizeof(TransitiveItem);
  }

  void release(Column* column) {
    if (--column->references == 0) recycle(column);
  }

  void forget_empties() {
    for (Column& column : columns_) column.empties.reset();
  }
  void clear();
  std::size_t bytes() const { return bytes_; }

 private:
  void add_free();
  void recycle(Column* column);

  std::deque<Column> columns_;
  Column* free_ = nullptr;
  std::size_t bytes_ = 0;
};

}  // namespace agw::detail
