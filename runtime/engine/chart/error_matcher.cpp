#include "runtime/engine/chart/error_matcher.hpp"

#include <algorithm>

#include "runtime/engine/chart/expected.hpp"

namespace agw::detail {

Recovery::Position::~Position() {
  for (const KeyedSet::Record& item : items) pool.release(item.origin);
  if (column != nullptr) pool.release(column);
}

Recovery::Recovery(Chart& chart, std::vector<Token> tokens)
    : chart_(chart),
      tables_(chart.tables_),
      tokens_(std::move(tokens)),
      verdicts_(tables_.scanner.kinds.size()) {}

Repair Recovery::run() {
  chart_.start({.bare = true});
  chart_.recovering_ = true;
  Repair repair;
  Place place{first_position(tokens_.front())};
  PositionPtr before;
  for (;;) {
    if (waits_for_error(*place.position)) starts_.push_back(place);
    const Token& token = tokens_[place.next];
    if (token.kind == Token::end_of_input && place.position->could_end) break;
    if (PositionPtr after = token.kind == Token::end_of_input
                                ? nullptr
                                : take(*place.position, token, tokens_[place.next + 1])) {
      before = std::exchange(place.position, std::move(after));
      ++place.next;
      continue;
    }
    // A token always fits after a match, so the one before a failure is a real one.
    repair.failures.push_back(describe_failure(before, place.next));
    std::optional<Place> resumed = resume(place.next);
    if (!resumed) return repair;
    place = std::move(*resumed);
  }
  repair.tokens = repaired_tokens(place.history);
  return repair;
}

Recovery::PositionPtr Recovery::first_position(const Token& next) {
  chart_.token_ = next;
  chart_.previous_ = {};
  const std::uint32_t position = std::exchange(chart_.position_, 0);
  chart_.open_column();
  chart_.position_ = position;
  auto first = std::make_shared<Position>(chart_.columns_);
  first->column = chart_.column_;
  chart_.predictions_.predict(tables_.start, *first->column);
  first->could_end = chart_.derives_nothing(*first->column);
  return first;
}

Recovery::PositionPtr Recovery::take(Position& from, const Token& token, const Token& next, bool blind) {
  // Positions need only be distinct, and later than those that they follow.
  ++chart_.position_;
  chart_.open_column_after(*from.column, token, next);
  chart_.blind_ = chart_.blind_ || blind;
  auto position = std::make_shared<Position>(chart_.columns_);
  position->column = chart_.column_;

  const bool shifted = chart_.fill_column(from.items, token);
  position->items = chart_.close_and_keep();
  chart_.sentences_.clear();
  position->could_end = chart_.could_end_;
  return shifted ? position : nullptr;
}

bool Recovery::can_go_on(Position& position, std::size_t next) {
  if (tokens_[next].kind == Token::end_of_input) return position.could_end;
  return take(position, tokens_[next], tokens_[next + 1]) != nullptr;
}

bool Recovery::waits_for_error(const Position& position) const {
  const SymbolId error = tables_.scanner.kinds[tables_.error_kind].front();
  const BitSet* predicted = position.column->predicted;
  const auto is_predicted = [&](const Entry& entry) {
    return predicted != nullptr && predicted->contains(entry.left.index);
  };
  return std::ranges::any_of(tables_.symbols[error].entries, is_predicted) ||
         std::ranges::any_of(position.items, [&](const KeyedSet::Record& item) {
           return std::ranges::binary_search(tables_.states[StateId(Chart::label_of(item))].edges, error, {},
                                             [](const Edge& edge) { return edge.step.symbol; });
         });
}

Recognition Recovery::describe_failure(const PositionPtr& before, std::size_t failed) {
  const auto expected_before = [&](std::uint32_t kind) {
    Token next = tokens_[failed];
    next.kind = kind;
    const PositionPtr position =
        before ? take(*before, tokens_[failed - 1], next, true) : first_position(next);
    chart_.could_end_ = position->could_end;
    return chart_.expected(position->items, *position->column);
  };
  return {.token = tokens_[failed], .expected = find_expected(tables_, expected_before)};
}

std::optional<Recovery::Place> Recovery::resume(std::size_t failed) {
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

Token Recovery::error_token(std::size_t begin, std::size_t end) const {
  return {tokens_[begin].begin, begin == end ? tokens_[begin].begin : tokens_[end - 1].end,
          tables_.error_kind};
}

std::vector<Token> Recovery::repaired_tokens(std::size_t history) const {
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
