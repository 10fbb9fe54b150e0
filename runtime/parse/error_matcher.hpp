// Finds every syntax error of an input, and what `%error` matches at each.
//
// The context-free base is run one token at a time, and every position at which `%error` could begin is kept.
// At a failure, the tokens from there on are tried in turn as the place to resume, each against the kept
// positions from the latest back. Whether a position can resume with a token depends only on the token's
// kind, so each position is tried at most once for each kind, and the whole takes linear time however many
// errors there are.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "runtime/engine/chart/chart.hpp"
#include "runtime/parse/recognition.hpp"

namespace agw::detail {

struct Repair {
  std::vector<Recognition> failures;  ///< Each with its token, and what was expected there.
  /// The input with one token for each match of `%error`. Empty if the last failure has no match.
  std::vector<Token> tokens;
};

class ErrorMatcher {
 public:
  /// The chart has been started on a bare run. The last token is the end of input.
  ErrorMatcher(const Tables& tables, Chart& chart, std::vector<Token> tokens);

  /// Throws LimitReached.
  Repair run();

 private:
  /// A kept column that releases itself.
  struct Position : KeptColumn {
    explicit Position(Chart& owner) : chart(owner) {}
    Position(const Position&) = delete;
    ~Position() { chart.release(*this); }

    Chart& chart;
    bool could_end = false;
  };
  using PositionPtr = std::shared_ptr<Position>;

  /// The tokens from `begin` up to `end`, and the number of the match before, counting from 1.
  struct Match {
    std::size_t begin = 0;
    std::size_t end = 0;
    std::size_t earlier = 0;
  };
  /// Where the parse stands: before the token `next`, after the match `history`.
  struct Place {
    PositionPtr position;
    std::size_t next = 0;
    std::size_t history = 0;
  };
  /// For one kind of token: how many starts have been tried, and the latest that can resume with it.
  struct Verdict {
    std::size_t tried = 0;
    std::optional<std::size_t> latest;
  };

  PositionPtr first_position(const Token& next);
  /// Null if nothing waits for the token.
  PositionPtr take(Position& from, const Token& token, const Token& next,
                   Lookahead lookahead = Lookahead::spares_error);
  bool can_go_on(Position& position, std::size_t next);
  Recognition describe_failure(const PositionPtr& before, std::size_t failed);
  std::optional<Place> resume(std::size_t failed);
  Token error_token(std::size_t begin, std::size_t end) const;
  std::vector<Token> repaired_tokens(std::size_t history) const;

  const Tables& tables_;
  Chart& chart_;
  std::uint32_t columns_opened_ = 0;
  std::vector<Token> tokens_;
  std::vector<Place> starts_;  ///< The places at which `%error` could begin.
  std::vector<Verdict> verdicts_;
  std::vector<Match> matches_;
};

}  // namespace agw::detail
