// The chart's Scanner and Completer: they move the dots that wait for a token, or for a reading of the
// agenda.
#include <algorithm>
#include <bit>
#include <utility>

#include "runtime/engine/chart/advance.hpp"
#include "runtime/engine/chart/settlement.hpp"

namespace agw::detail {

/// Starts the predicted rules that begin with the symbol (Schabes's GOTOnk). False if there are none.
[[gnu::always_inline]] inline bool Chart::start_rules(SymbolId symbol, Column& origin,
                                                      const Completed& child) {
  const BitSet* const predicted = origin.predicted;
  if (predicted == nullptr) return false;
  bool started = false;
  for (const ChartEdge& entry : edges_.entries(symbol)) {
    if (!predicted->contains(entry.left.index)) continue;
    if (entry.source) [[unlikely]] {
      if (start_after_empties(entry, origin, child)) started = true;
      continue;
    }
    started = true;
    if (is_worth_taking(entry, origin)) advance(entry, origin, {}, child, entry.starts_inert);
  }
  return started;
}

bool Chart::start_after_empties(const ChartEdge& entry, Column& origin, const Completed& child) {
  // A guard may leave an empty child with no reading.
  if (!tables_.guards.empty() && stepper_.settings().bare && empties_at(origin).items(entry.source).empty())
    return false;
  if (!is_worth_taking(entry, origin)) return true;
  for (const Reading& item : empties_at(origin).items(entry.source))
    advance(entry, origin, item.operand(), child, entry.starts_inert);
  return true;
}

[[gnu::always_inline]] inline bool Chart::shift(SymbolId terminal, const Completed& token, Column& from) {
  bool shifted = start_rules(terminal, from, token);
  for (const KeyedSet::Record& item : *previous_items_) {
    const ChartEdges::List& edges = edges_.from(StateId(label_of(item)));
    const ChartEdge* edge = first_from(terminal, edges.first_terminal, edges.end,
                                       [](const ChartEdge& next) { return next.step.symbol; });
    for (; edge != edges.end && edge->step.symbol == terminal; ++edge) {
      shifted = true;
      if (fits(edge->lookahead))
        advance(*edge, *item.origin, {previous_items_->values_of(item), item.node, item.cost}, token, false);
    }
  }
  return shifted;
}

bool Chart::offer(SymbolId terminal, std::span<const Value> values, const Token& token) {
  Column& from = *previous_column_;
  const NodeId node =
      forest_ != nullptr ? forest_->add_node(terminal, from.position, at_.position, values) : NodeId();
  return shift(terminal, {{values.data(), node}, {token.begin, token.end}}, from);
}

bool Chart::scan(const Token& token) {
  bool shifted = false;
  const bool bare = stepper_.settings().bare;
  const bool by_entry = token.word != Token::no_word && !bare;
  for (const SymbolId terminal : tables_.scanner.kinds[token.kind]) {
    if (bare || tables_.symbols[terminal].role != SymbolRole::word) {
      shifted |= offer(terminal, {}, token);
    } else if (!by_entry) {
      shifted |= offer(terminal, word_values_.unknown(terminal), token);
    }
  }
  if (by_entry) {
    for (const WordEntry entry : tables_.scanner.entries(token))
      shifted |= offer(entry.terminal, word_values_.of(entry), token);
  }
  return shifted;
}

Taken Chart::take(const Token& token, bool pauses) {
  if (!scan(token)) return Taken::refused;
  const bool has_work = lone_.origin != nullptr || !agenda_.empty() || !before_empties_.empty();
  if (has_work && run_agenda(pauses)) return Taken::paused;
  close();
  return Taken::closed;
}

void Chart::accept(SymbolId symbol, const Operand& phrase) {
  if (tables_.symbols[symbol].is_terminal()) {
    shift(symbol, {phrase, at_.previous}, *previous_column_);
  } else {
    const std::size_t width = stepper_.settings().bare ? 0 : tables_.symbols[symbol].early.size();
    wake(symbol, *previous_column_, {phrase.values, width}, phrase.node, phrase.cost);
  }
}

[[gnu::always_inline]] inline void Chart::wake_lone() {
  ++lone_count_;
  lone_.values.swap(waking_);
  wake(lone_.symbol, *std::exchange(lone_.origin, nullptr), {waking_.get(), lone_.width}, lone_.node,
       lone_.cost);
}

void Chart::wake_next() {
  const std::uint32_t index = agenda_.front().reading;
  const KeyedSet::Record reading = readings_[index];
  std::pop_heap(agenda_.begin(), agenda_.end());
  agenda_.pop_back();
  // No further derivation can reach this reading, so the set no longer needs its values.
  const std::span<Value> values = readings_.values(index);
  std::ranges::move(values, waking_.get());
  wake(SymbolId(label_of(reading)), *reading.origin, {waking_.get(), values.size()}, reading.node,
       reading.cost);
}

bool Chart::run_agenda(bool pauses) {
  constexpr std::uint32_t spans_before_scouting = 8;
  const Column* origin = nullptr;
  std::uint32_t spans = 0;
  for (skip_empty_children(); lone_.origin != nullptr || !agenda_.empty(); skip_empty_children()) {
    const bool is_lone = lone_.origin != nullptr;
    if (const Column* next = is_lone ? lone_.origin : readings_[agenda_.front().reading].origin;
        next != origin) {
      origin = next;
      if (++spans >= spans_before_scouting && std::has_single_bit(spans)) [[unlikely]] {
        if (is_lone) file_lone();
        drop_doomed_chains(spans);
        continue;
      }
    }
    const bool may_pause = pauses && items_->size() == 0 && sentences_.empty();
    if (is_lone && !may_pause) {
      wake_lone();
      continue;
    }
    if (is_lone) file_lone();

    const std::uint32_t index = agenda_.front().reading;
    const SymbolInfo& info = tables_.symbols[SymbolId(label_of(readings_[index]))];
    if (info.cyclic || (info.partitioned && !stepper_.settings().bare) ||
        (stepper_.settings().error_matches != nullptr && agenda_.size() > 1 &&
         spans_several_errors(*origin))) {
      settle_component(index);
      continue;
    }
    if (may_pause && agenda_.size() == 1) return true;
    wake_next();
  }
  return false;
}

void Chart::drop_doomed_chains(std::uint32_t spans) {
  // Nothing is gained where the parse ends, or where it would end if the chain were doomed.
  const bool is_last_hope = agenda_.size() == 1 && items_->size() == 0;
  if (!scout_.is_started() || lookahead_ != Lookahead::prunes || at_.next.kind == Token::end_of_input ||
      is_last_hope)
    return;

  constexpr std::size_t moves_for_each_span = 8;
  scout_.allow(moves_for_each_span * spans);
  std::erase_if(agenda_, [&](const Pending& pending) {
    const KeyedSet::Record& reading = readings_[pending.reading];
    return scout_.is_doomed({SymbolId(label_of(reading)), reading.origin}, at_.position, at_.next,
                            column_->next);
  });
  std::make_heap(agenda_.begin(), agenda_.end());
}

void Chart::pass_up_sole_reading() {
  wake_next();
}

void Chart::give_up_sole_reading() {
  ++readings_[agenda_.front().reading].origin->references;
  agenda_.clear();
  close();
  columns_.release(column_);
}

/// Each match of `%error` may have rival readings. So that those do not multiply, a symbol keeps only its
/// first reading over a span with several matches.
bool Chart::spans_several_errors(const Column& origin) const {
  const std::vector<std::uint32_t>* matches = stepper_.settings().error_matches;
  if (matches == nullptr) return false;
  const auto first = std::ranges::lower_bound(*matches, origin.position);
  return matches->end() - first >= 2 && first[1] < at_.position;
}

void Chart::settle_component(std::uint32_t first) {
  Column& origin = *readings_[first].origin;
  std::vector<Candidate> seeds;
  for (const std::uint64_t priority = agenda_.front().priority;
       !agenda_.empty() && agenda_.front().priority == priority;) {
    const std::uint32_t index = agenda_.front().reading;
    const std::span<const Value> values = readings_.values(index);
    seeds.push_back({SymbolId(label_of(readings_[index])),
                     {{values.begin(), values.end()}, readings_[index].node, readings_[index].cost}});
    std::pop_heap(agenda_.begin(), agenda_.end());
    agenda_.pop_back();
  }
  const TokenSpan span{origin.position, at_.position, {origin.offset, at_.previous.end}, at_.next.begin};
  const auto empties = [&](SymbolId symbol, bool at_end) {
    return empties_at(at_end ? *column_ : origin).readings(symbol);
  };
  for (const auto& [symbol, readings] : settle(tables_, stepper_, span, std::move(seeds), empties)) {
    for (const Reading& reading : readings) {
      wake(symbol, origin, reading.values, reading.node, reading.cost);
      if (spans_several_errors(origin)) break;
    }
  }
}

void Chart::wake(SymbolId symbol, Column& origin, std::span<const Value> values, NodeId node,
                 std::uint32_t cost) {
  if (symbol == stepper_.start_symbol() && origin.position == 0 && completes_rules_) {
    could_end_ = true;
    if (at_.next.kind == Token::end_of_input)
      sentences_.push_back({{values.begin(), values.end()}, node, cost});
  }
  const Completed child{{values.data(), node, cost}, {origin.offset, at_.previous.end}};
  const Waiting* const end = origin.waiting.data() + origin.waiting.size();
  for (const Waiting* item = origin.first_waiting_for(symbol); item != end && item->symbol == symbol;
       ++item) {
    if (!fits(item->edge->lookahead)) continue;
    advance(*item->edge, *item->origin, {origin.values.data() + item->first_value, item->node, item->cost},
            child, false);
  }
  start_rules(symbol, origin, child);
}

/// Moves the dot of one item over a child that can be empty, once for each empty reading: rule (iii) of
/// Schabes's section 6.
void Chart::skip_empty_child() {
  const std::uint32_t index = before_empties_.back();
  before_empties_.pop_back();
  (*items_)[index].queued = false;
  const KeyedSet::Record item = (*items_)[index];
  for (const ChartEdge& edge : edges_.from(StateId(label_of(item))).on_nonterminals()) {
    if (edge.step.nonempty || !tables_.symbols[edge.step.symbol].nullable ||
        !is_worth_taking(edge, *item.origin))
      continue;
    for (const Reading& child : empties_at(*column_).readings(edge.step.symbol)) {
      advance(edge, *item.origin, {items_->values_of(item), item.node, item.cost},
              {child.operand(), {at_.next.begin, at_.next.begin}}, (item.key & 1) != 0);
    }
  }
}

EmptySpan& Chart::empties_at(Column& column) {
  if (shared_empties_) return *shared_empties_;
  if (stepper_.settings().bare && forest_ == nullptr && stepper_.settings().log == nullptr) {
    const std::uint32_t key = 2 * column.next.kind + (column.next.adjacent ? 1 : 0);
    return guarded_empties_.try_emplace(key, tables_, stepper_, 0, 0, column.next).first->second;
  }
  if (!column.empties)
    column.empties =
        std::make_unique<EmptySpan>(tables_, stepper_, column.position, column.offset, column.next);
  return *column.empties;
}

}  // namespace agw::detail
