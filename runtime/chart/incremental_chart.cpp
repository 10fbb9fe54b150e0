#include "runtime/chart/incremental_chart.hpp"

#include <algorithm>

namespace agw {

IncrementalChart::IncrementalChart(const Tables& tables, const Evaluator& evaluator, Context& context,
                                   FailureLog& log, bool record)
    : tables_(tables),
      log_(log),
      record_(record),
      has_empty_rules_(std::ranges::any_of(tables.symbols, &SymbolInfo::nullable)),
      chart_(tables, evaluator, context) {
  chart_.start({.forest = record || !tables.late.empty() ? &forest_ : nullptr, .log = &log, .blind_from = 0});
  chart_.open_column();
  chart_.predictions_.predict(tables.start, *chart_.column_);
  chart_.could_end_ = tables.symbols[tables.start].nullable;
  Position& first = positions_.emplace_back();
  first.column = chart_.column_;
  first.expected = chart_.expected(first.items, *first.column);
}

IncrementalChart::Fate IncrementalChart::push(const Token& token, std::size_t next_offset) {
  place_next_token(token.begin);
  const Fate fate = advance(token, next_offset);
  if (fate != Fate::taken) pop();
  return fate;
}

void IncrementalChart::pop() {
  discard(positions_.back());
  positions_.pop_back();
}

/// An empty child sits at the start of the next token. Where that was guessed wrongly, the last column is
/// filled again.
void IncrementalChart::place_next_token(std::size_t offset) {
  Column& column = *positions_.back().column;
  if (column.offset == offset) return;
  if (size() == 0 || !has_empty_rules_) {
    column.offset = offset;
    column.empties.reset();
    return;
  }
  const Token token = positions_.back().token;
  const std::size_t guess = column.offset;
  pop();
  try {
    advance(token, offset);
  } catch (...) {
    advance(token, guess);
    throw;
  }
}

/// Adds a position, even one where nothing is alive.
IncrementalChart::Fate IncrementalChart::advance(const Token& token, std::size_t next_offset) {
  Position position{
      .token = token,
      .forest_before = {forest_.nodes.size(), forest_.derivations.size(), forest_.values.size()}};
  log_.restart();
  const bool shifted = fill_column(position, next_offset);

  // Closing a column lets go of the one before it.
  ++chart_.previous_column_->references;
  chart_.close_column();
  std::swap(position.items, chart_.previous_items_);
  position.sentences = std::exchange(chart_.sentences_, {});
  position.expected = chart_.expected(position.items, *position.column);

  const Fate fate = !shifted ? Fate::unexpected : position.expected.empty() ? Fate::pruned : Fate::taken;
  positions_.push_back(std::move(position));
  return fate;
}

/// False if nothing waits for the token.
bool IncrementalChart::fill_column(Position& position, std::size_t next_offset) {
  Position& last = positions_.back();
  chart_.position_ = static_cast<std::uint32_t>(positions_.size());
  chart_.previous_ = {position.token.begin, position.token.end};
  chart_.previous_column_ = last.column;
  // The chart is blind, so all that this lookahead does is to have the start symbol's readings collected.
  chart_.token_ = {next_offset, next_offset, Token::end_of_input};
  chart_.open_column();
  position.column = chart_.column_;

  std::swap(last.items, chart_.previous_items_);
  try {
    const bool shifted = chart_.scan(position.token, *last.column);
    chart_.complete();
    note_visited(position);
    std::swap(last.items, chart_.previous_items_);
    return shifted;
  } catch (...) {
    note_visited(position);
    std::swap(last.items, chart_.previous_items_);
    chart_.items_.clear();
    chart_.readings_.clear();
    chart_.agenda_.clear();
    chart_.before_empties_.clear();
    chart_.sentences_.clear();
    // Empty readings may have been left half computed.
    for (Column* column : position.visited) column->empties.reset();
    discard(position);
    throw;
  }
}

void IncrementalChart::note_visited(Position& position) {
  if (!has_empty_rules_) return;
  position.visited.push_back(chart_.previous_column_);
  for (const KeyedSet::Record& reading : chart_.readings_) {
    if (reading.origin != nullptr && reading.origin != position.visited.back())
      position.visited.push_back(reading.origin);
  }
}

void IncrementalChart::discard(Position& position) {
  for (const KeyedSet::Record& item : position.items) chart_.columns_.release(item.origin);
  chart_.columns_.release(position.column);
  if (chart_.forest_ == nullptr) return;
  for (Column* column : position.visited) column->empties.reset();
  forest_.nodes.resize(position.forest_before.nodes);
  forest_.derivations.resize(position.forest_before.derivations);
  forest_.values.resize(position.forest_before.values);
}

Recognition IncrementalChart::finish(std::size_t offset, Forest& forest) {
  place_next_token(offset);
  Position& last = positions_.back();
  if (size() == 0 && tables_.symbols[tables_.start].nullable) {
    last.column->empties.reset();
    const std::span<const Reading> readings = chart_.empties_at(*last.column).readings(tables_.start);
    last.sentences.assign(readings.begin(), readings.end());
  }

  Recognition result{.readings = last.sentences, .token = {offset, offset}, .expected = last.expected};
  result.statistics = chart_.stepper_.statistics();
  result.statistics.tokens = size();
  if (result.readings.empty()) return result;

  // Late passes add nodes, so they work on a copy of the forest, with a chart of their own.
  forest = forest_;
  for (const Position& position : std::span(positions_).subspan(1))
    forest.tokens.push_back({position.token.begin, position.token.end});
  forest.tokens.push_back({offset, offset});
  if (!tables_.late.empty()) {
    Chart late(tables_, chart_.evaluator_, chart_.context_);
    late.start({.forest = &forest, .log = &log_});
    late.sentences_ = std::move(result.readings);
    late.run_late_passes(record_);
    result.readings = std::move(late.sentences_);
    result.failed_late = result.readings.empty();
  }
  std::ranges::sort(result.readings, {}, &Reading::values);
  return result;
}

}  // namespace agw
