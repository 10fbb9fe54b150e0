#include "runtime/parse/incremental_chart.hpp"

#include <algorithm>
#include <utility>

#include "agw/detail/limits/meter.hpp"
#include "runtime/engine/chart/expected.hpp"
#include "runtime/parse/driver.hpp"

namespace agw::detail {

IncrementalChart::IncrementalChart(const Tables& tables, const Evaluator& evaluator, Context& context,
                                   FailureLog& log, bool record)
    : tables_(tables),
      evaluator_(evaluator),
      context_(context),
      log_(log),
      record_(record),
      has_empty_rules_(std::ranges::any_of(tables.symbols, &SymbolInfo::nullable)),
      budget_(tables, [this] { return chart_.measure(); }),
      stepper_(tables, evaluator, context, budget_),
      word_values_(tables),
      chart_(tables, stepper_, word_values_) {
  const RunSettings settings{.forest = record || Driver::refines(tables, false) ? &forest_ : nullptr,
                             .log = &log};
  budget_.start(context.limits, settings.total_work);
  stepper_.start(settings);
  chart_.start();
  positions_.push_back({.kept = {.column = &chart_.open_first({}, Lookahead::ignored)}});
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
    const bool could_end = size() == 0 ? tables_.symbols[context_.start].nullable : !last.sentences.empty();
    return chart_.expected(last.kept, could_end);
  });
  positions_.back().expected = std::move(terminals);
}

/// The last column was filled before the next token was known, yet an empty child sits at the start of that
/// token, and guards test it. So the column is filled again if it has assumed something other than `next`.
void IncrementalChart::suppose(Next next) {
  Column& column = *positions_.back().kept.column;
  const Next supposed{column.offset, column.next};
  const bool same_for_guards = tables_.guards.empty() || (next.surroundings.kind == column.next.kind &&
                                                          next.surroundings.adjacent == column.next.adjacent);
  const bool same_text = !std::exchange(positions_.back().is_outdated, false);
  if (next.offset == column.offset && same_for_guards && same_text) return;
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
    // Restores the column as it was. That must succeed even after a limit, so it runs under a meter with
    // none.
    const Meter unmetered;
    fill(supposed);
    outdate();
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
  position.kept.items = chart_.close_and_keep();
  position.sentences = chart_.take_sentences();
  positions_.push_back(std::move(position));
}

void IncrementalChart::fill_column(Position& position, Next next) {
  Position& last = positions_.back();
  // The lookahead prunes nothing. It is the end of input so that the chart collects the start symbol's
  // readings.
  const Boundary at{static_cast<std::uint32_t>(positions_.size()),
                    {position.token.begin, position.token.end},
                    {next.offset, next.offset, Token::end_of_input}};
  position.kept.column = &chart_.open(*last.kept.column, at, Lookahead::ignored);
  position.kept.column->next = next.surroundings;

  try {
    chart_.fill(last.kept, position.token);
    note_visited(position);
  } catch (...) {
    note_visited(position);
    chart_.abandon();
    // Empty readings may have been left half computed.
    for (Column* column : position.visited) column->empties.reset();
    discard(position);
    throw;
  }
}

void IncrementalChart::note_visited(Position& position) {
  if (!has_empty_rules_) return;
  position.visited.push_back(positions_.back().kept.column);
  for (const KeyedSet::Record& reading : chart_.readings()) {
    if (reading.origin != nullptr && reading.origin != position.visited.back())
      position.visited.push_back(reading.origin);
  }
}

void IncrementalChart::discard(Position& position) {
  chart_.release(position.kept);
  if (stepper_.settings().forest == nullptr) return;
  for (Column* column : position.visited) column->empties.reset();
  forest_.nodes.resize(position.forest_before.nodes);
  forest_.derivations.resize(position.forest_before.derivations);
  forest_.values.resize(position.forest_before.values);
}

Recognition IncrementalChart::finish(std::size_t offset, const ParseOptions& options, Forest& forest) {
  suppose(coming({offset, offset}));
  Position& last = positions_.back();
  if (size() == 0 && tables_.symbols[context_.start].nullable) {
    last.kept.column->empties.reset();
    last.sentences = chart_.empty_sentences(*last.kept.column);
  }

  Recognition result{.readings = last.sentences, .token = {offset, offset}, .expected = last.expected};
  result.statistics = stepper_.statistics();
  result.statistics.tokens = size();
  if (result.readings.empty()) return result;

  // Late passes add nodes, so they work on a copy of the forest, with a budget of their own.
  forest = forest_;
  for (const Position& position : std::span(positions_).subspan(1))
    forest.tokens.push_back({position.token.begin, position.token.end});
  forest.tokens.push_back({offset, offset});
  if (Driver::refines(tables_, record_)) {
    Driver driver(tables_, evaluator_, context_);
    driver.heed(options);
    driver.refine(result, {.forest = &forest, .log = &log_}, record_);
  }
  std::ranges::sort(result.readings, {}, &Reading::values);
  return result;
}

}  // namespace agw::detail
