#include "runtime/engine/chart/incremental_chart.hpp"

#include <algorithm>

#include "agw/detail/limits/meter.hpp"
#include "runtime/engine/chart/expected.hpp"

namespace agw::detail {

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
  positions_.push_back({.column = chart_.column_});
}

void IncrementalChart::begin() {
  survey(0);
}

bool IncrementalChart::push(const Token& token, std::size_t next_offset) {
  suppose(coming(token));
  advance(token, {next_offset});
  try {
    survey(next_offset);
  } catch (...) {
    pop();
    throw;
  }
  if (!expected().empty()) return true;
  pop();
  return false;
}

void IncrementalChart::pop() {
  discard(positions_.back());
  positions_.pop_back();
}

IncrementalChart::Next IncrementalChart::coming(const Token& token) const {
  return {token.begin, {token.kind, token.begin == positions_.back().token.end}};
}

/// Finds what may follow the last position.
void IncrementalChart::survey(std::size_t next_offset) {
  std::vector<SymbolId> terminals = find_expected(tables_, [&](std::uint32_t kind) {
    suppose({next_offset, {.kind = kind}});
    const Position& last = positions_.back();
    chart_.could_end_ = size() == 0 ? tables_.symbols[tables_.start].nullable : !last.sentences.empty();
    return chart_.expected(last.items, *last.column);
  });
  positions_.back().expected = std::move(terminals);
}

/// An empty child sits at the start of the next token, and guards look at that token. So the last column is
/// filled again where it has supposed another.
void IncrementalChart::suppose(Next next) {
  Column& column = *positions_.back().column;
  const Next supposed{column.offset, column.next};
  const bool same_for_guards = tables_.guards.empty() || (next.surroundings.kind == column.next.kind &&
                                                          next.surroundings.adjacent == column.next.adjacent);
  if (next.offset == column.offset && same_for_guards) return;
  if (size() == 0 || !has_empty_rules_) {
    column.offset = next.offset;
    column.next = next.surroundings;
    column.empties.reset();
    return;
  }

  const Token token = positions_.back().token;
  const std::vector<SymbolId> terminals = positions_.back().expected;
  const auto fill = [&](Next with) {
    advance(token, with);
    positions_.back().expected = terminals;
  };
  pop();
  try {
    fill(next);
  } catch (...) {
    // A meter that has stopped the work would stop this too.
    const Meter unmetered;
    fill(supposed);
    throw;
  }
}

/// Adds a position, even one where nothing is alive.
void IncrementalChart::advance(const Token& token, Next next) {
  Position position{
      .token = token,
      .forest_before = {forest_.nodes.size(), forest_.derivations.size(), forest_.values.size()}};
  log_.restart();
  fill_column(position, next);
  position.items = chart_.close_and_keep();
  position.sentences = std::exchange(chart_.sentences_, {});
  positions_.push_back(std::move(position));
}

void IncrementalChart::fill_column(Position& position, Next next) {
  Position& last = positions_.back();
  chart_.position_ = static_cast<std::uint32_t>(positions_.size());
  // The chart is blind, so all that this lookahead does is to have the start symbol's readings collected.
  chart_.open_column_after(*last.column, position.token, {next.offset, next.offset, Token::end_of_input});
  chart_.column_->next = next.surroundings;
  position.column = chart_.column_;

  try {
    chart_.fill_column(last.items, position.token);
    note_visited(position);
  } catch (...) {
    note_visited(position);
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
  suppose(coming({offset, offset}));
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

}  // namespace agw::detail
