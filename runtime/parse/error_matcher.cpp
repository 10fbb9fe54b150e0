#include "runtime/parse/error_matcher.hpp"

#include <utility>

#include "runtime/engine/chart/expected.hpp"

namespace agw::detail {

ErrorMatcher::ErrorMatcher(const Tables& tables, Chart& chart, std::vector<Token> tokens)
    : tables_(tables), chart_(chart), tokens_(std::move(tokens)), verdicts_(tables_.scanner.kinds.size()) {}

Repair ErrorMatcher::run() {
  const SymbolId error = tables_.scanner.kinds[tables_.error_kind].front();
  Repair repair;
  Place place{first_position(tokens_.front())};
  PositionPtr before;
  for (;;) {
    if (chart_.waits_for(*place.position, error)) starts_.push_back(place);
    const Token& token = tokens_[place.next];
    if (token.kind == Token::end_of_input && place.position->could_end) break;
    if (PositionPtr after = token.kind == Token::end_of_input
                                ? nullptr
                                : take(*place.position, token, tokens_[place.next + 1])) {
      before = std::exchange(place.position, std::move(after));
      ++place.next;
      continue;
    }
    // The parse resumes only where a token fits, so the token before a failure is never a match of `%error`.
    repair.failures.push_back(describe_failure(before, place.next));
    std::optional<Place> resumed = resume(place.next);
    if (!resumed) return repair;
    place = std::move(*resumed);
  }
  repair.tokens = repaired_tokens(place.history);
  return repair;
}

ErrorMatcher::PositionPtr ErrorMatcher::first_position(const Token& next) {
  auto first = std::make_shared<Position>(chart_);
  first->column = &chart_.open_first(next, Lookahead::spares_error);
  first->could_end = chart_.derives_nothing(*first->column);
  return first;
}

ErrorMatcher::PositionPtr ErrorMatcher::take(Position& from, const Token& token, const Token& next,
                                             Lookahead lookahead) {
  // Positions need only be distinct, and later than those that they follow.
  const Boundary at{++columns_opened_, {token.begin, token.end}, next};
  auto position = std::make_shared<Position>(chart_);
  position->column = &chart_.open(*from.column, at, lookahead);
  const bool shifted = chart_.fill(from, token);
  position->items = chart_.close_and_keep();
  position->could_end = chart_.could_end();
  chart_.take_sentences();
  return shifted ? position : nullptr;
}

bool ErrorMatcher::can_go_on(Position& position, std::size_t next) {
  if (tokens_[next].kind == Token::end_of_input) return position.could_end;
  return take(position, tokens_[next], tokens_[next + 1]) != nullptr;
}

Recognition ErrorMatcher::describe_failure(const PositionPtr& before, std::size_t failed) {
  const Token& token = tokens_[failed];
  const auto expected_before = [&](const Token& next) {
    const PositionPtr position =
        before ? take(*before, tokens_[failed - 1], next, Lookahead::ignored) : first_position(next);
    return chart_.expected(*position, position->could_end);
  };
  Recognition failure{.token = token};
  failure.expected = find_expected(tables_, [&](std::uint32_t kind) {
    return expected_before({token.begin, token.end, kind});
  });
  if (before && breaks_touching(tables_, tokens_[failed - 1].end, token)) {
    const Token touching{tokens_[failed - 1].end, token.end, token.kind};
    failure.fits_if_touching = is_expected(tables_, token.kind, expected_before(touching));
  }
  return failure;
}

std::optional<ErrorMatcher::Place> ErrorMatcher::resume(std::size_t failed) {
  for (std::size_t next = failed; next < tokens_.size(); ++next) {
    const auto after_error = [&](const Place& start) {
      return take(*start.position, error_token(start.next, next), tokens_[next]);
    };
    const auto resumes = [&](const PositionPtr& position) { return position && can_go_on(*position, next); };
    Verdict& verdict = verdicts_[tokens_[next].kind];
    for (std::size_t start = starts_.size(); start-- > verdict.tried;) {
      if (!resumes(after_error(starts_[start]))) continue;
      verdict.latest = start;
      break;
    }
    verdict.tried = starts_.size();
    if (!verdict.latest) continue;
    const Place& start = starts_[*verdict.latest];
    // A `~` can make a token fit at one place and not at another.
    if (PositionPtr position = after_error(start); resumes(position)) {
      matches_.push_back({start.next, next, start.history});
      return Place{std::move(position), next, matches_.size()};
    }
  }
  return std::nullopt;
}

Token ErrorMatcher::error_token(std::size_t begin, std::size_t end) const {
  return {tokens_[begin].begin, begin == end ? tokens_[begin].begin : tokens_[end - 1].end,
          tables_.error_kind};
}

std::vector<Token> ErrorMatcher::repaired_tokens(std::size_t history) const {
  std::vector<Token> backwards;
  auto end = tokens_.rbegin();
  for (; history != 0; history = matches_[history - 1].earlier) {
    const Match& match = matches_[history - 1];
    backwards.insert(backwards.end(), end, tokens_.rend() - static_cast<std::ptrdiff_t>(match.end));
    backwards.push_back(error_token(match.begin, match.end));
    end = tokens_.rend() - static_cast<std::ptrdiff_t>(match.begin);
  }
  backwards.insert(backwards.end(), end, tokens_.rend());
  return {backwards.rbegin(), backwards.rend()};
}

}  // namespace agw::detail
