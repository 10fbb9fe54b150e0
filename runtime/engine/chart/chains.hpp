// Finds the top of a chain of right recursion in constant time, by Leo's (1991) transitive items.
//
// A phrase is a link if, before the next token, all that it does is to end one parent. The parent may begin
// in the same column, as in a unit rule, and its rule may go on with children that have to be empty there. A
// chain is a run of links, and its top is the first parent that is no link. Closed columns never change, so a
// column can remember the top for every later column with the same next token.
#pragma once

#include <optional>
#include <vector>

#include "runtime/engine/chart/bare_moves.hpp"

namespace agw::detail {

class Chains {
 public:
  /// A chain is long if this many of its links lead to an earlier column. Only every such stretch is
  /// remembered, so short chains take no memory.
  static constexpr std::uint32_t stretch = 4;

  struct Top {
    BarePhrase phrase;
    bool is_far = false;    ///< The chain is long.
    std::size_t moves = 0;  ///< What it cost to see that the top is no link.
  };

  Chains(const Tables& tables, ChartEdges& edges, ColumnPool& columns)
      : tables_(tables), columns_(columns), moves_(tables, edges) {}

  /// A phrase that is no link is its own top. It must begin in a closed column of the pool.
  Top top_of(BarePhrase phrase, Surroundings next);

 private:
  bool is_link(BarePhrase phrase, Surroundings next) const;

  const Tables& tables_;
  ColumnPool& columns_;
  BareMoves moves_;
  std::vector<BarePhrase> path_;  ///< The links so far that lead to an earlier column.
};

}  // namespace agw::detail
