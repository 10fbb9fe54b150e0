// Right recursion in linear time
//
// Take `"[" L ","? "]"` with `L -> "x" "," L | "x"`. Before each comma the list might end, so the chart
// would complete `L` once for every `x` so far, only to see one token later that the list goes on. Leo (1991)
// jumps from the bottom of such a chain to its top (chains.hpp). That is enough for a recogniser, but the
// attributes of the top need every action on the way, and the forest needs every node.
//
// So the jump is made without values, and the scout runs on from the top, by the context-free base alone,
// over the tokens to come. If all that it starts dies out, no parse holds the chain, and the chart drops it.
// If not, the chart completes it link by link from its agenda, like any other reading. Either way the
// readings and the forest of the whole input are those of a chart without a scout.
//
// The chart asks only after it has completed several spans in one column, and again whenever their number has
// doubled, and it allows the scout moves in proportion to that number. So scouting adds at most a constant
// factor to the work. In an LR(k) grammar a wrong chain dies within k tokens, so each column's work is
// bounded.
//
// A rejection is placed where the last analysis dies, and that may be one which was dropped. `reach` tells
// when this can be so, and `RunSettings::horizon` keeps such analyses in a second run.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "runtime/engine/chart/chains.hpp"
#include "runtime/engine/chart/predictions.hpp"
#include "runtime/engine/chart/preview.hpp"
#include "runtime/engine/derive/keyed_set.hpp"

namespace agw::detail {

class Scout {
 public:
  Scout(const Tables& tables, ChartEdges& edges, ColumnPool& columns, Predictions& predictions)
      : tables_(tables), predictions_(predictions), chains_(tables, edges, columns), moves_(tables, edges) {}

  /// The scanner is that of the parse, and has always just given the lookahead of the open column.
  void start(const Scanner& scanner, const RunSettings& settings);
  void stop();
  bool is_started() const { return preview_.has_value(); }

  /// Sets how many moves the next questions may take together.
  void allow(std::size_t moves) { allowance_ = moves; }
  /// True only if the phrase is on a long chain, and part of no parse. It ends before token `position`.
  bool is_doomed(BarePhrase phrase, std::uint32_t position, const Token& token, Surroundings next);

  /// The furthest token at which a doomed chain would have died.
  std::uint32_t reach() const { return reach_; }

 private:
  bool pay(std::size_t moves);
  bool complete(Column& column, std::uint32_t first_position);
  Column& fresh_column(std::size_t index);

  const Tables& tables_;
  Predictions& predictions_;
  Chains chains_;
  BareMoves moves_;
  std::optional<Preview> preview_;
  std::uint32_t horizon_ = 0;
  std::uint32_t reach_ = 0;
  std::size_t allowance_ = 0;

  /// The scout's own columns. They also file the items that wait for a terminal, and count no references.
  std::deque<Column> columns_;
  std::vector<BarePhrase> pending_;
  KeyedSet seen_;  ///< The phrases and items of the column at hand.
};

}  // namespace agw::detail
