// The chart's outer loop: opens a column for each token, shifts into it, and files its items when it is
// complete.
#include "runtime/engine/chart/chart.hpp"

#include <algorithm>
#include <new>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"
#include "runtime/engine/derive/reserve.hpp"
#include "runtime/engine/evaluate/closings.hpp"

namespace agw::detail {
namespace {

/// A deterministic parse makes about one node for each byte.
void make_room(Forest& forest, std::size_t nodes) {
  reserve_for_long_run(forest.nodes, nodes);
  reserve_for_long_run(forest.derivations, nodes);
  reserve_for_long_run(forest.values, nodes);
}

}  // namespace

Chart::Chart(const Tables& tables, const Evaluator& evaluator, Context& context)
    : tables_(tables),
      evaluator_(evaluator),
      context_(context),
      budget_(tables, [this] { return measure(); }),
      stepper_(tables, evaluator, context, budget_),
      predictions_(tables),
      word_values_(tables),
      stack_(tables, context, budget_, word_values_) {}

Recognition Chart::run(RunSettings settings) {
  const bool record = settings.forest != nullptr;
  const bool has_late = !tables_.late.empty() && !settings.bare;
  Forest own_forest;
  if (has_late && !record) settings.forest = &own_forest;
  start(settings);
  Recognition result;
  try {
    if (forest_ != nullptr) make_room(*forest_, context_.input->size() * (has_late ? 2 : 1));
    recognise();
    if (has_late && !sentences_.empty()) {
      run_late_passes(record);
      result.failed_late = sentences_.empty();
    }
    result.readings = std::move(sentences_);
  } catch (const LimitReached& limit) {
    if (late_) previous_ = late_->extent();
    if (on_stack_) previous_ = {stack_.cursor.token.begin, stack_.cursor.token.end};
    result.limit = budget_.describe(limit);
  } catch (const std::bad_alloc&) {
    reset();
    result.limit = budget_.describe({"the machine has no more memory"});
  }
  std::sort(result.readings.begin(), result.readings.end(), [](const Reading& a, const Reading& b) {
    return std::tie(a.cost, a.values) < std::tie(b.cost, b.values);
  });
  result.token = token_;
  result.position = position_;
  result.previous = previous_;
  result.expected = std::move(expected_);
  result.statistics = stepper_.statistics();
  result.statistics.tokens = position_;
  result.conflicts = std::exchange(conflicts_, {});
  result.needs_second_run = on_stack_ || (result.readings.empty() && !result.limit && !result.failed_late &&
                                          result.statistics.stack_tokens > 0);
  result.work = budget_.work();
  result.least_cut_off = stepper_.least_cut_off();
  reset();
  return result;
}

std::size_t Chart::measure() const {
  require_countable(std::max(position_, stack_.cursor.position), "tokens");
  const std::size_t bytes =
      columns_.bytes() + items_.bytes() + readings_.bytes() + stack_.bytes() + (late_ ? late_->bytes() : 0);
  if (forest_ == nullptr) return bytes;
  require_countable(std::max({forest_->nodes.size(), forest_->derivations.size(), forest_->values.size()}),
                    "nodes, derivations or values in its forest");
  return bytes + forest_->bytes();
}

void Chart::start(const RunSettings& settings) {
  reset();
  budget_.start(context_.limits, settings.total_work);
  stepper_.start(settings);
  conflicts_.clear();
  stack_.forest = forest_ = settings.forest;
  uses_stack_ = settings.stack && !tables_.stack.states.empty();
  on_stack_ = replaying_ = recovering_ = false;
  position_ = 0;
  previous_ = {};
  if (forest_ == nullptr && settings.log == nullptr && tables_.guards.empty() &&
      (settings.bare || !tables_.positional_empties)) {
    shared_empties_.emplace(tables_, stepper_, 0, 0);
  }
}

void Chart::reset() {
  items_.clear();
  previous_items_.clear();
  readings_.clear();
  agenda_.clear();
  before_empties_.clear();
  waking_.clear();
  sentences_.clear();
  expected_.clear();
  shared_empties_.reset();
  columns_.clear();
  stack_.clear();
  late_.reset();
}

void Chart::run_late_passes(bool record) {
  if (FailureLog* log = stepper_.settings().log) log->restart();
  for (const LatePass& pass : tables_.late) {
    // A pass that nothing follows works on the forest that it is given, and need not record another.
    late_.emplace(tables_, pass, stepper_, *forest_, record || &pass != &tables_.late.back());
    sentences_ = late_->refine(sentences_);
  }
}

CloseToken Chart::closings() const {
  return close_by(evaluator_, context_);
}

void Chart::read_token(Scanner& scanner) {
  const std::vector<Token>* given = stepper_.settings().tokens;
  token_ = given != nullptr ? (*given)[position_] : scanner.next();
  if (forest_ != nullptr) forest_->tokens.push_back({token_.begin, token_.end});
}

std::vector<Token> Chart::all_tokens() const {
  Scanner scanner(tables_.scanner, context_.input->view(), closings());
  std::vector tokens{scanner.next()};
  while (tokens.back().kind != Token::end_of_input) {
    tick();
    heap::require_room(tokens.size() * sizeof(Token), "the tokens");
    tokens.push_back(scanner.next());
  }
  return tokens;
}

/// Whether the context-free base takes the empty input.
bool Chart::derives_nothing(Column& first) {
  if (!tables_.symbols[tables_.start].nullable) return false;
  return tables_.guards.empty() || !stepper_.settings().bare ||
         !empties_at(first).readings(tables_.start).empty();
}

void Chart::open_column() {
  column_ = columns_.make(position_, token_.begin);
  blind_ = tables_.machine == Machine::basic || position_ >= stepper_.settings().blind_from;
  column_->next = {token_.kind, previous_.end == token_.begin};
  if (position_ == stepper_.settings().blind_from)
    column_->next.kind = stepper_.settings().guards_see.value_or(token_.kind);
  could_end_ = false;
  budget_.next_token();
}

void Chart::recognise() {
  Scanner scanner(tables_.scanner, context_.input->view(), closings());
  read_token(scanner);
  open_column();
  ++stepper_.statistics().items;
  predictions_.predict(tables_.start, *column_);
  if (uses_stack_) {
    column_->cover = Column::Cover::followed;
    column_->stack_states.emplace_back(0);
    stack_.scanner = &scanner;
    stack_.rest_on(StackStateId(0), 0, token_.begin);
    if (!run_on_stack(*column_) || (position_ > 0 && !finish_column())) return;
  }
  could_end_ = position_ == 0 && derives_nothing(*column_);
  if (could_end_ && token_.kind == Token::end_of_input) {
    const std::span<const Reading> readings = empties_at(*column_).readings(tables_.start);
    sentences_.assign(readings.begin(), readings.end());
  }

  for (;;) {
    if (position_ == stepper_.settings().blind_from) {
      expected_ = expected(previous_items_, *column_);
      return;
    }
    if (token_.kind == Token::end_of_input) return;
    const Token token = token_;
    previous_ = {token.begin, token.end};
    previous_column_ = column_;
    ++position_;
    read_token(scanner);
    open_column();
    if (!scan(token, *previous_column_)) {
      token_ = token;
      --position_;
      return;
    }
    if (!finish_column()) return;
  }
}

/// Completes the open column or, if the stack takes over, the one at which it stops. False if it rejects the
/// input.
bool Chart::finish_column() {
  while (Column* bottom = complete()) {
    if (!run_on_stack(*bottom)) return false;
  }
  close_column();
  return true;
}

void Chart::open_column_after(Column& from, const Token& token, const Token& next) {
  previous_ = {token.begin, token.end};
  previous_column_ = &from;
  token_ = next;
  open_column();
}

bool Chart::fill_column(KeyedSet& items, const Token& token) {
  struct Loan {
    KeyedSet& lender;
    KeyedSet& borrower;
    ~Loan() { lender.swap(borrower); }
  };
  tick();
  items.swap(previous_items_);
  const Loan loan{items, previous_items_};
  const bool shifted = scan(token, *previous_column_);
  complete();
  return shifted;
}

KeyedSet Chart::close_and_keep() {
  // Closing a column lets go of the one before it.
  ++previous_column_->references;
  close_column();
  KeyedSet items;
  items.swap(previous_items_);
  return items;
}

/// False if nothing waits for the token.
bool Chart::scan(const Token& token, Column& from) {
  bool shifted = false;
  const auto offer = [&](SymbolId terminal, std::span<const Value> values) {
    const NodeId node =
        forest_ != nullptr ? forest_->add_node(terminal, from.position, position_, values) : NodeId();
    if (shift(terminal, {{values.data(), node}, {token.begin, token.end}}, from)) shifted = true;
  };
  const bool by_entry = token.word != Token::no_word && !stepper_.settings().bare;
  for (const SymbolId terminal : tables_.scanner.kinds[token.kind]) {
    if (!by_entry || tables_.symbols[terminal].role != SymbolRole::word) offer(terminal, {});
  }
  if (by_entry) {
    for (const WordEntry entry : tables_.scanner.entries(token))
      offer(entry.terminal, word_values_.of(entry));
  }
  return shifted;
}

bool Chart::shift(SymbolId terminal, const Completed& token, Column& from) {
  bool shifted = start_rules(terminal, from, token);
  for (std::uint32_t index = 0; index < previous_items_.size(); ++index) {
    const KeyedSet::Record& item = previous_items_[index];
    const std::vector<Edge>& edges = tables_.states[StateId(label_of(item))].edges;
    auto edge =
        std::ranges::lower_bound(edges, terminal, {}, [](const Edge& next) { return next.step.symbol; });
    for (; edge != edges.end() && edge->step.symbol == terminal; ++edge) {
      shifted = true;
      advance(*edge, *item.origin, {previous_items_.values(index).data(), item.node, item.cost}, token,
              false);
    }
  }
  return shifted;
}

void Chart::close_column() {
  Column& column = *column_;
  for (std::uint32_t index = 0; index < items_.size(); ++index) {
    const KeyedSet::Record& item = items_[index];
    ++item.origin->references;
    const auto first_value = static_cast<std::uint32_t>(column.values.size());
    const std::size_t before = column.waiting.size();
    for (const Edge& edge : tables_.states[StateId(label_of(item))].edges) {
      const SymbolInfo& symbol = tables_.symbols[edge.step.symbol];
      if (symbol.is_terminal() || !fits(symbol.first)) continue;
      column.waiting.push_back({edge.step.symbol, first_value, &edge, item.origin, item.node, item.cost});
      ++item.origin->references;
      predictions_.predict(edge.step.symbol, column);
    }
    if (column.waiting.size() == before) continue;
    for (const Value& value : items_.values(index)) column.values.push_back(value);
  }
  if (column.waiting.size() > 1) std::ranges::sort(column.waiting, {}, &Waiting::symbol);
  columns_.filled(column);

  stepper_.statistics().items += items_.size() + (tables_.machine == Machine::basic ? 0 : readings_.size());
  for (const KeyedSet::Record& item : previous_items_) columns_.release(item.origin);
  columns_.release(previous_column_);
  items_.swap(previous_items_);
  items_.clear();
  readings_.clear();
}

std::vector<SymbolId> Chart::expected(const KeyedSet& items, Column& column) {
  std::vector<SymbolId> terminals;
  if (could_end_) terminals.emplace_back();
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
