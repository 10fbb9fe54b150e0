// Finds the repair that inserts and deletes the fewest tokens at the place where a parse stops.
//
// A repair deletes some tokens, inserts others, and then reads the next token of the input. Distances give
// the least cost at once, and lead straight to the insertions of that cost. Each of those is checked in the
// chart, since a guard may refuse it. If guards refuse all that a fixed amount of work turns up, the search
// skips ahead to a later token.
//
// Repairs of equal cost then race over the tokens that follow, as in Diekmann and Tratt (2020). Work is
// counted in tokens, never in items, so that every machine finds the same repair.
#pragma once

#include <optional>
#include <span>

#include "runtime/engine/context/neighbours.hpp"
#include "runtime/engine/mend/distances.hpp"
#include "runtime/engine/mend/repair.hpp"

namespace agw::detail {

class RepairSearch {
 public:
  RepairSearch(const Tables& tables, PrefixChart& chart, Distances& distances, MendedTokens& tokens)
      : tables_(tables), chart_(chart), distances_(distances), tokens_(tokens), neighbours_(tables) {}

  /// For a prefix that the tokens of `reader` are to follow. Nothing if guards leave it no way to go on.
  /// `open_brackets` is the number that the layout had before it forgot those that never close.
  std::optional<Repair> find(const Prefix& prefix, const MendedTokens::Reader& reader,
                             std::size_t open_brackets);

 private:
  /// One inserted token, and those that have yet to be tried after it.
  struct Choice {
    Prefix prefix;
    SymbolId terminal;
    std::vector<const Distances::Insertable*> untried;
  };

  bool inserts_pattern(const Repair& repair) const;
  const Token& coming(std::size_t index);
  bool has_token(std::size_t index);
  std::size_t least_cost(std::size_t deleted);
  std::size_t cheapest_deletion(std::size_t at_least);
  void add_lost_first_tokens();
  void add_repairs(std::size_t deleted, std::size_t count, const Distances::Insertable* first = nullptr);
  void add_repair(std::span<const Choice> path, std::size_t deleted, SharedColumn column);
  bool is_unbeatable(const Repair& repair);
  std::vector<const Distances::Insertable*> first_steps(const Prefix& prefix, std::uint32_t kind,
                                                        std::size_t count);
  void adjust_layout(Repair& repair);

  const Tables& tables_;
  PrefixChart& chart_;
  Distances& distances_;
  MendedTokens& tokens_;
  Neighbours neighbours_;

  // Of the search that is under way.
  Prefix prefix_;
  SharedColumn open_;
  MendedTokens::Reader start_;
  MendedTokens::Reader ahead_;  ///< At the end of `coming_`.
  std::size_t open_brackets_ = 0;
  std::vector<Token> coming_;
  std::map<std::uint32_t, std::uint32_t> distance_by_kind_;
  std::vector<Repair> found_;
};

}  // namespace agw::detail
