#include "runtime/engine/chart/scout.hpp"

#include <algorithm>

namespace agw::detail {

void Scout::start(const Scanner& scanner, const RunSettings& settings) {
  preview_.emplace(scanner);
  // What is expected at `stop_at` comes from all that takes the token before it.
  horizon_ = std::min(settings.horizon, std::max(settings.stop_at, 1U) - 1);
}

void Scout::stop() {
  preview_.reset();
  reach_ = 0;
  columns_.clear();
}

bool Scout::is_doomed(BarePhrase phrase, std::uint32_t position, const Token& token, Surroundings next) {
  if (allowance_ == 0 || position > horizon_) return false;
  const Chains::Top top = chains_.top_of(phrase, next);
  if (!pay(top.moves) || !top.is_far) return false;

  pending_.assign(1, top.phrase);
  std::size_t previous_end = token.end;
  for (std::uint32_t here = position;; ++here) {
    Column& column = fresh_column(here - position);
    column.position = here;
    column.next = next;
    if (!complete(column, position)) return false;
    if (column.waiting.empty()) {
      reach_ = std::max(reach_, here);
      return true;
    }
    if (here >= horizon_) return false;

    for (const SymbolId terminal : tables_.scanner.kinds[next.kind]) pending_.push_back({terminal, &column});
    const Token coming = preview_->token(position, here + 1);
    next = {coming.kind, previous_end == coming.begin};
    previous_end = coming.end;
  }
}

bool Scout::pay(std::size_t moves) {
  allowance_ -= std::min(allowance_, moves);
  return allowance_ > 0;
}

/// Passes up the pending phrases, and files the items that they leave. False at a sentence, or when the
/// allowance is spent. Columns before `first_position` are the chart's.
bool Scout::complete(Column& column, std::uint32_t first_position) {
  seen_.clear();
  const auto is_new = [&](std::uint32_t label, bool is_item, const Column& origin) {
    const std::uint64_t key = std::uint64_t{origin.position} << 32 | label << 1 | (is_item ? 1 : 0);
    return seen_.insert(key, 0, {}).change == KeyedSet::Change::added;
  };
  while (!pending_.empty()) {
    BarePhrase phrase = pending_.back();
    pending_.pop_back();
    if (column.position > first_position && phrase.origin->position < first_position)
      phrase = chains_.top_of(phrase, column.next).phrase;
    if (!is_new(phrase.symbol.index, false, *phrase.origin)) continue;
    if (moves_.is_sentence(phrase, column.next) || !pay(moves_.pass_up(phrase, column.next))) return false;

    pending_.insert(pending_.end(), moves_.parents().begin(), moves_.parents().end());
    for (const auto& [edge, origin] : moves_.items()) {
      if (!is_new(edge->target.index, true, *origin)) continue;
      const SymbolId awaited = edge->step.symbol;
      column.waiting.push_back({.symbol = awaited, .edge = edge, .origin = origin});
      if (!tables_.symbols[awaited].is_terminal()) predictions_.predict(awaited, column);
    }
  }
  std::ranges::sort(column.waiting, {}, &Waiting::symbol);
  return true;
}

Column& Scout::fresh_column(std::size_t index) {
  Column& column = index < columns_.size() ? columns_[index] : columns_.emplace_back();
  column.waiting.clear();
  column.predicted = nullptr;
  return column;
}

}  // namespace agw::detail
