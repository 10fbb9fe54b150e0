// Mends the tokens of an input, one stop after the other: by `%error` where that matches, and otherwise, if
// it is asked to, by the least repair.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/engine/mend/repair_search.hpp"
#include "runtime/forest/mending.hpp"
#include "runtime/parse/error_matcher.hpp"

namespace agw::detail {

class Mender {
 public:
  /// A stop, and what was done there, as in `inserted ","`. That is empty for a match of `%error`.
  struct Mended {
    Recognition failure;
    std::string action;
  };

  Mender(const Tables& tables, SymbolId start, const Input& input, SyntaxCheck& syntax, Stop first,
         bool repairs);

  /// Goes on to the end of the input, or until `quiet` tokens have passed without a stop. False if a stop
  /// cannot be mended. Throws LimitReached.
  bool mend(std::uint32_t quiet = UINT32_MAX);

  /// The number of the first token that has changed since the last call, if any has.
  std::optional<std::uint32_t> take_first_change() { return std::exchange(first_change_, std::nullopt); }
  MendedTokens& tokens() { return tokens_; }
  const std::vector<Mended>& stops() const { return stops_; }
  /// The numbers of the tokens that are matches of `%error`.
  const std::vector<std::uint32_t>& matches() const { return matches_; }
  bool has_inserted_pattern() const { return has_inserted_pattern_; }
  /// `parsed` are the mended tokens.
  Mending mending(const std::vector<Extent>& parsed) const;

 private:
  std::optional<Repair> find_repair(const Prefix& stop);
  void apply(Repair& repair, std::uint32_t stop);
  std::string describe(const Repair& repair, std::uint32_t stop);

  const Tables& tables_;
  const Input& input_;
  SyntaxCheck& syntax_;
  MendedTokens& tokens_;
  Distances distances_;
  std::optional<ErrorMatcher> matcher_;
  std::optional<RepairSearch> search_;

  std::optional<Stop> stop_;  ///< One that has been found, and is yet to be mended.
  std::vector<Mended> stops_;
  std::optional<std::uint32_t> first_change_;
  std::vector<std::uint32_t> matches_;
  std::vector<std::uint32_t> insertions_;
  std::vector<Token> deleted_;
  bool has_inserted_pattern_ = false;
};

}  // namespace agw::detail
