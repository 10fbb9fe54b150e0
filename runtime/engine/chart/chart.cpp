// The life of a column: it is opened, its items are filed when it is complete, and it may be kept.
#include "runtime/engine/chart/chart.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "agw/detail/limits/meter.hpp"

namespace agw::detail {

Chart::Chart(const Tables& tables, Stepper& stepper, WordValues& word_values)
    : tables_(tables),
      stepper_(stepper),
      budget_(stepper.budget()),
      word_values_(word_values),
      edges_(tables),
      predictions_(tables),
      scout_(tables, edges_, columns_, predictions_),
      lone_{.values = std::make_unique<Value[]>(tables.widest)},
      waking_(std::make_unique<Value[]>(tables.widest)) {}

void Chart::start() {
  const RunSettings& settings = stepper_.settings();
  forest_ = settings.forest;
  completes_rules_ = true;
  is_plain_ = stepper_.is_plain() && tables_.machine == Machine::tuned;
  at_ = {};
  abandon();
  previous_items_->clear();
  scout_.stop();
  shared_empties_.reset();
  if (forest_ == nullptr && settings.log == nullptr && tables_.guards.empty() &&
      (settings.bare || !tables_.positional_empties)) {
    shared_empties_.emplace(tables_, stepper_, 0, 0);
  }
}

void Chart::clear() {
  abandon();
  previous_items_->clear();
  std::fill_n(lone_.values.get(), tables_.widest, Value());
  std::fill_n(waking_.get(), tables_.widest, Value());
  shared_empties_.reset();
  guarded_empties_.clear();
  scout_.stop();
  columns_.clear();
}

void Chart::abandon() {
  items_->clear();
  readings_.clear();
  lone_.origin = nullptr;
  lone_count_ = 0;
  agenda_.clear();
  before_empties_.clear();
  sentences_.clear();
}

std::size_t Chart::measure() const {
  require_countable(at_.position, "tokens");
  const std::size_t bytes = columns_.bytes() + items_->bytes() + readings_.bytes();
  if (forest_ == nullptr) return bytes;
  require_countable(std::max({forest_->nodes.size(), forest_->derivations.size(), forest_->values.size()}),
                    "nodes, derivations or values in its forest");
  return bytes + forest_->bytes();
}

Column& Chart::open_first(const Token& next, Lookahead lookahead) {
  make_column({.next = next}, lookahead);
  predictions_.predict(stepper_.start_symbol(), *column_);
  return *column_;
}

void Chart::accept_and_close(std::span<const SymbolId> symbols, const Operand& phrase) {
  completes_rules_ = false;
  const bool was_plain = std::exchange(is_plain_, false);
  for (const SymbolId symbol : symbols) accept(symbol, phrase);
  skip_empty_children();
  completes_rules_ = true;
  is_plain_ = was_plain;
  close();
}

/// For each of these edges of an item that the next token can begin.
[[gnu::always_inline]] inline void Chart::file_waiting(std::uint32_t index,
                                                       std::span<const ChartEdge> edges) {
  Column& column = *column_;
  const KeyedSet::Record& item = (*items_)[index];
  const auto first_value = static_cast<std::uint32_t>(column.values.size());
  bool waits = false;
  for (const ChartEdge& edge : edges) {
    if (!fits(edge.first)) continue;
    const Waiting waiting{edge.step.symbol, first_value, &edge, item.origin, item.node, item.cost};
    column.waiting.push_back(waiting);
    ++item.origin->references;
    predictions_.predict(edge.step.symbol, column);
    waits = true;
  }
  if (!waits) return;
  for (const Value& value : items_->values(index)) column.values.push_back(value);
}

void Chart::close() {
  Column& column = *column_;
  for (std::uint32_t index = 0; index < items_->size(); ++index) {
    const KeyedSet::Record& item = (*items_)[index];
    ++item.origin->references;
    const std::span<const ChartEdge> edges = edges_.from(StateId(label_of(item))).on_nonterminals();
    if (!edges.empty()) file_waiting(index, edges);
  }
  if (column.waiting.size() > 1) std::ranges::sort(column.waiting, {}, &Waiting::symbol);
  columns_.filled(column);
  if (forest_ != nullptr) grouping_.close_column(*forest_);

  const std::uint32_t readings = readings_.size() + std::exchange(lone_count_, 0);
  stepper_.statistics().items += items_->size() + (tables_.machine == Machine::basic ? 0 : readings);
  for (const KeyedSet::Record& item : *previous_items_) columns_.release(item.origin);
  columns_.release(previous_column_);
  std::swap(items_, previous_items_);
  items_->clear();
  readings_.clear();
}

bool Chart::fill(KeptColumn& previous, const Token& token) {
  struct Loan {
    KeyedSet& lender;
    Chart& chart;
    ~Loan() {
      lender.swap(*chart.previous_items_);
      chart.files_every_reading_ = false;
    }
  };
  tick();
  previous.items.swap(*previous_items_);
  files_every_reading_ = true;
  const Loan loan{previous.items, *this};
  const bool shifted = scan(token);
  complete();
  return shifted;
}

KeyedSet Chart::close_and_keep() {
  // Closing a column lets go of the one before it.
  ++previous_column_->references;
  close();
  KeyedSet items;
  items.swap(*previous_items_);
  return items;
}

void Chart::release(const KeptColumn& kept) {
  for (const KeyedSet::Record& item : kept.items) columns_.release(item.origin);
  if (kept.column != nullptr) columns_.release(kept.column);
}

KeptColumn Chart::share(const KeptColumn& kept) {
  ++kept.column->references;
  for (const KeyedSet::Record& item : kept.items) ++item.origin->references;
  return kept;
}

KeptColumn Chart::leave(Column* under_stack) {
  scout_.stop();
  KeptColumn kept{under_stack != nullptr ? under_stack : column_};
  kept.items.swap(*previous_items_);
  return kept;
}

void Chart::go_back_to(const KeptColumn& kept) {
  KeptColumn shared = share(kept);
  column_ = shared.column;
  previous_items_->swap(shared.items);
  // Empty readings are computed on demand, so an earlier run may have left some that this one would not make.
  if (!stepper_.settings().bare) columns_.forget_empties();
}

bool Chart::derives_nothing(Column& first) {
  if (!tables_.symbols[stepper_.start_symbol()].nullable) return false;
  return tables_.guards.empty() || !stepper_.settings().bare ||
         !empties_at(first).readings(stepper_.start_symbol()).empty();
}

std::vector<Reading> Chart::empty_sentences(Column& first) {
  const std::span<const Reading> readings = empties_at(first).readings(stepper_.start_symbol());
  return {readings.begin(), readings.end()};
}

bool Chart::waits_for(const KeptColumn& kept, SymbolId terminal) const {
  const BitSet* predicted = kept.column->predicted;
  const auto is_predicted = [&](const Entry& entry) {
    return predicted != nullptr && predicted->contains(entry.left.index);
  };
  return std::ranges::any_of(tables_.symbols[terminal].entries, is_predicted) ||
         std::ranges::any_of(kept.items, [&](const KeyedSet::Record& item) {
           return std::ranges::binary_search(tables_.states[StateId(label_of(item))].edges, terminal, {},
                                             [](const Edge& edge) { return edge.step.symbol; });
         });
}

std::vector<SymbolId> Chart::expected(const KeyedSet& items, Column& column, bool can_end) {
  std::vector<SymbolId> terminals;
  if (can_end) terminals.emplace_back();
  for (const KeyedSet::Record& item : items) {
    for (const Edge& edge : tables_.states[StateId(label_of(item))].edges) {
      if (tables_.symbols[edge.step.symbol].is_terminal()) terminals.push_back(edge.step.symbol);
    }
  }
  for (const SymbolId id : tables_.symbols.ids()) {
    const SymbolInfo& symbol = tables_.symbols[id];
    const auto is_predicted = [&](const Entry& entry) {
      return column.predicted->contains(entry.left.index) &&
             (!entry.source || tables_.guards.empty() || !empties_at(column).items(entry.source).empty());
    };
    if (symbol.is_terminal() && column.predicted != nullptr &&
        std::ranges::any_of(symbol.entries, is_predicted)) {
      terminals.push_back(id);
    }
  }
  return terminals;
}

}  // namespace agw::detail
