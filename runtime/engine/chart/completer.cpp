// The chart's Completer: takes readings from the agenda, and moves the dots that wait for them.
#include <algorithm>
#include <bit>

#include "runtime/engine/chart/chart.hpp"
#include "runtime/engine/chart/settlement.hpp"

namespace agw::detail {

using Change = KeyedSet::Change;

[[gnu::always_inline]] inline void Chart::wake_next() {
  const std::uint32_t index = agenda_.front().reading;
  const KeyedSet::Record reading = readings_[index];
  std::pop_heap(agenda_.begin(), agenda_.end());
  agenda_.pop_back();
  // No further derivation can reach this reading, so the set no longer needs its values.
  waking_.clear();
  for (Value& value : readings_.values(index)) waking_.push_back(std::move(value));
  wake(SymbolId(label_of(reading)), *reading.origin, waking_, reading.node, reading.cost);
}

bool Chart::run_agenda(bool pauses) {
  constexpr std::uint32_t spans_before_scouting = 8;
  const Column* origin = nullptr;
  std::uint32_t spans = 0;
  for (skip_empty_children(); !agenda_.empty(); skip_empty_children()) {
    const std::uint32_t index = agenda_.front().reading;
    if (readings_[index].origin != origin) {
      origin = readings_[index].origin;
      if (++spans >= spans_before_scouting && std::has_single_bit(spans)) [[unlikely]] {
        drop_doomed_chains(spans);
        continue;
      }
    }
    const SymbolInfo& info = tables_.symbols[SymbolId(label_of(readings_[index]))];
    if (info.cyclic || (info.partitioned && !stepper_.settings().bare) ||
        (stepper_.settings().error_matches != nullptr && agenda_.size() > 1 &&
         spans_several_errors(*origin))) {
      settle_component(index);
      continue;
    }
    if (pauses && agenda_.size() == 1 && items_.size() == 0 && sentences_.empty()) return true;
    wake_next();
  }
  return false;
}

void Chart::drop_doomed_chains(std::uint32_t spans) {
  // Nothing is gained where the parse ends, or where it would end if the chain were doomed.
  const bool is_last_hope = agenda_.size() == 1 && items_.size() == 0;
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
  for (const Waiting& item : origin.waiting_for(symbol)) {
    advance(*item.edge, *item.origin, {origin.values.data() + item.first_value, item.node, item.cost}, child,
            false);
  }
  start_rules(symbol, origin, child);
}

/// Starts the predicted rules that begin with the symbol (Schabes's GOTOnk). False if there are none.
bool Chart::start_rules(SymbolId symbol, Column& origin, const Completed& child) {
  if (origin.predicted == nullptr) return false;
  const SymbolInfo& info = tables_.symbols[symbol];
  bool started = false;
  for (const Entry& entry : info.entries) {
    if (!origin.predicted->contains(entry.left.index)) continue;
    // A guard may leave an empty child with no reading.
    if (entry.source && !tables_.guards.empty() && stepper_.settings().bare &&
        empties_at(origin).items(entry.source).empty())
      continue;
    started = true;
    if (!is_worth_taking(entry.edge, origin)) continue;
    const bool inert = info.cyclic && tables_.symbols[entry.left].component == info.component;
    if (!entry.source) {
      advance(entry.edge, origin, {}, child, inert);
      continue;
    }
    for (const Reading& item : empties_at(origin).items(entry.source))
      advance(entry.edge, origin, item.operand(), child, inert);
  }
  return started;
}

void Chart::advance(const Edge& edge, Column& origin, const Operand& item, const Completed& child,
                    bool inert) {
  const State& state = tables_.states[edge.target];
  // At the end of a rule the tuned machine makes the reading at once. The basic one, as in the paper, also
  // makes an item.
  const bool makes_item = !state.complete || tables_.machine == Machine::basic;
  if (((inert || !completes_rules_) && !makes_item) || !fits(state.lookahead)) return;

  Frame& frame = stepper_.frame();
  frame.begin = origin.offset;
  frame.end = at_.previous.end;
  frame.child_begin = child.extent.begin;
  frame.child_end = child.extent.end;
  if (!stepper_.step(edge.step.action, edge.step.width,
                     {state.rule, state.dot, origin.position, at_.position}, item, child.operand)) {
    return;
  }
  if (!state.complete) return add_item(edge.target, origin, item.node, child.operand.node, inert);
  if (makes_item) {
    std::vector<Value> values(stepper_.out().begin(), stepper_.out().end());
    items_[items_.insert(key_of(edge.target.index, origin), stepper_.cost(), values).index].origin = &origin;
  }
  if (!inert) add_reading(state, origin, item.node, child.operand.node);
}

void Chart::add_item(StateId id, Column& origin, NodeId before, NodeId child, bool inert) {
  const State& state = tables_.states[id];
  const Best best = stepper_.settings().bare ? Best() : state.best;
  const auto [index, change, rivals] =
      items_.insert(key_of(id.index, origin, inert), stepper_.cost(), stepper_.out(), best);
  if (change == Change::beaten) return;
  KeyedSet::Record& item = items_[index];
  if (change != Change::merged) {
    item.origin = &origin;
    if (forest_ != nullptr)
      item.node = forest_->add_node({}, origin.position, at_.position, items_.values(index));
    if (state.skips && !std::exchange(item.queued, true)) before_empties_.push_back(index);
    budget_.check_items(items_.size());
  }
  if (forest_ != nullptr) stepper_.derive(item.node, {}, before, child, stepper_.violations());
}

void Chart::add_reading(const State& state, Column& origin, NodeId before, NodeId child) {
  const SymbolInfo& symbol = tables_.symbols[state.left];
  const Best best = stepper_.settings().bare ? Best() : symbol.preferred;
  const std::uint64_t key = key_of(state.left.index, origin);
  const auto [index, change, rivals] = readings_.insert(key, stepper_.cost(), stepper_.out(), best);
  if (change == Change::beaten) return;
  KeyedSet::Record& reading = readings_[index];
  if (forest_ != nullptr) {
    if (change != Change::merged)
      reading.node = forest_->add_node(state.left, origin.position, at_.position, readings_.values(index));
    stepper_.derive(reading.node, state.rule, before, child, stepper_.violations());
  }
  if (change != Change::added) return;

  reading.origin = &origin;
  agenda_.push_back({std::uint64_t{origin.position} << 32 | ~symbol.component, index});
  std::push_heap(agenda_.begin(), agenda_.end());
  // The partition will discard some of these, so they count against the limit on items, not that on readings.
  if (symbol.partitioned) return budget_.check_items(readings_.size());
  if (!budget_.is_notable(rivals)) return;
  std::vector<std::uint32_t> group;
  for (std::uint32_t other = 0; other < readings_.size(); ++other) {
    if (readings_[other].key == key) group.push_back(other);
  }
  budget_.note_readings(state.left, symbol.early, group.size(),
                        [&](std::size_t rival) { return readings_.values(group[rival]); });
}

/// Moves the dot of one item over a child that can be empty, once for each empty reading: rule (iii) of
/// Schabes's section 6.
void Chart::skip_empty_child() {
  const std::uint32_t index = before_empties_.back();
  before_empties_.pop_back();
  items_[index].queued = false;
  const KeyedSet::Record item = items_[index];
  for (const Edge& edge : tables_.states[StateId(label_of(item))].edges) {
    if (edge.step.nonempty || !tables_.symbols[edge.step.symbol].nullable ||
        !is_worth_taking(edge, *item.origin))
      continue;
    for (const Reading& child : empties_at(*column_).readings(edge.step.symbol)) {
      advance(edge, *item.origin, {items_.values(index).data(), item.node, item.cost},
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
