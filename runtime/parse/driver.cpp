#include "runtime/parse/driver.hpp"

#include <algorithm>
#include <new>
#include <tuple>
#include <utility>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"
#include "runtime/engine/context/viable_prefix.hpp"
#include "runtime/engine/derive/reserve.hpp"
#include "runtime/engine/evaluate/closings.hpp"
#include "runtime/engine/stack/run_stack.hpp"
#include "runtime/forest/labeller.hpp"
#include "runtime/parse/file_loader.hpp"
#include "runtime/parse/recording.hpp"

namespace agw::detail {
namespace {

/// A deterministic parse makes about one node for each byte.
void make_room(Forest& forest, std::size_t nodes) {
  if (forest.trace) {
    reserve_for_long_run(forest.trace->steps, 2 * nodes);
    reserve_for_long_run(forest.tokens, nodes / 2);
    return;
  }
  reserve_for_long_run(forest.nodes, nodes);
  reserve_for_long_run(forest.derivations, nodes);
  reserve_for_long_run(forest.values, nodes);
}

}  // namespace

Driver::Driver(const Tables& tables, const Evaluator& evaluator, Context& context)
    : tables_(tables),
      evaluator_(evaluator),
      context_(context),
      budget_(tables, [this] { return measure(); }),
      stepper_(tables, evaluator, context, budget_),
      word_values_(tables),
      stack_(tables, context, budget_, word_values_),
      chart_(tables, stepper_, word_values_),
      crossing_(tables, stack_, chart_),
      binary_rules_(tables) {
  stack_.leave_checkpoint = [this] { leave_checkpoint(); };
}

Recognition Driver::run(const RunSettings& settings) {
  clear();
  Recognition result = resume(nullptr, settings);
  if (settings.checkpoint_interval == 0 || !result.readings.empty()) clear();
  return result;
}

Recognition Driver::resume(const Checkpoint* from, RunSettings settings) {
  Recognition result = run_once(from, settings);
  // Whoever asks for checkpoints can place the failure from one of those.
  if (!result.dropped_goes_further || result.needs_second_run || settings.checkpoint_interval > 0)
    return result;

  settings.horizon = result.position;
  if (settings.log != nullptr) settings.log->restart();
  return run_once(from, settings);
}

Recognition Driver::run_once(const Checkpoint* from, RunSettings settings) {
  const bool record = settings.forest != nullptr;
  // A trace shows no attribute that is not early, so only those that every parse demands count for it.
  const bool shows_values = record && (!settings.forest->trace || tables_.first_alternative);
  const bool has_late = !settings.bare && settings.refines &&
                        (refines(tables_, shows_values) || wishes_.keeps_nodes || wishes_.is_loaded);
  if (has_late && !record) {
    settings.forest = &own_forest_;
    const bool traces = settings.stack && settings.log == nullptr && settings.cost_bound == 0;
    // An editor may ask for any attribute of a loaded file too.
    const bool keeps_values = wishes_.keeps_nodes || wishes_.is_loaded;
    if (from == nullptr) own_forest_.trace = traces ? trace_for(tables_, keeps_values) : std::nullopt;
  }

  start(settings);
  Recognition result;
  try {
    if (settings.forest != nullptr && from == nullptr) {
      settings.forest->restart();
      make_room(*settings.forest, context_.input->size() * (has_late && !settings.forest->trace ? 2 : 1));
    }
    result.readings = recognise(from);
    if (has_late && !result.readings.empty()) run_late_passes(result, record);
  } catch (const Pause&) {
    result.paused = true;
  } catch (const LimitReached& limit) {
    at_.previous = place_of_limit();
    result.limit = budget_.describe(limit);
  } catch (const std::bad_alloc&) {
    // The columns of a bare run may be held elsewhere.
    if (!settings.bare) clear();
    result.limit = budget_.describe({"the machine has no more memory"});
  }
  context_.tokens_in_context = nullptr;
  report(result);
  if (result.readings.empty() && !result.limit && !result.paused)
    last_column_ = std::make_shared<HeldColumn>(chart_, chart_.leave(on_stack_ ? bottom_ : nullptr));
  return result;
}

void Driver::start(const RunSettings& settings) {
  stack_.clear();
  late_.reset();
  budget_.start(context_.limits, settings.total_work);
  stepper_.start(settings);
  chart_.start();
  stack_.forest = settings.forest;
  stack_.bare = settings.bare;
  uses_stack_ = settings.stack && !tables_.stack.states.empty();
  on_stack_ = false;
  was_unpruned_ = true;
  at_ = {};
  conflicts_.clear();
}

/// Gives the readings of the start symbol over the whole input, with their early attributes.
std::vector<Reading> Driver::recognise(const Checkpoint* from) {
  const RunSettings& settings = stepper_.settings();
  const Scanner* given =
      settings.scanner != nullptr || from == nullptr ? settings.scanner : from->scanner.get();
  stack_.scanner = given != nullptr ? &scanner_.emplace(*given) : &scanner_.emplace(fresh_scanner());
  context_.tokens_in_context = tokens_in_context_.get();
  chart_.scout_with(*scanner_);
  if (!(from != nullptr ? restore(*from) : begin())) return {};

  while (at_.position != settings.stop_at && at_.next.kind != Token::end_of_input) {
    if (at_.position >= stack_.next_checkpoint) [[unlikely]]
      leave_checkpoint();
    if (!take_on_chart()) return {};
  }
  if (at_.position > 0) return chart_.take_sentences();
  const bool is_empty_sentence =
      at_.next.kind == Token::end_of_input && chart_.derives_nothing(chart_.column());
  return is_empty_sentence ? chart_.empty_sentences(chart_.column()) : std::vector<Reading>();
}

/// Takes the parse up to its first closed column. False if the input is rejected.
bool Driver::begin() {
  plan_checkpoint(0, 0);
  at_.next = read_token();
  Column& first = chart_.open_first(at_.next, Lookahead::prunes);
  ++stepper_.statistics().items;
  if (!uses_stack_) return true;

  // An input that meets no conflict is parsed whole by this one run of the stack.
  crossing_.begin_on_stack(first);
  return run_on_stack(first) && (at_.position == 0 || finish_column());
}

[[gnu::always_inline]] inline Token Driver::read_token() {
  const Token token = scanner_->next();
  if (stack_.forest != nullptr) stack_.forest->tokens.push_back({token.begin, token.end});
  return token;
}

/// Makes the column after the next token. False if the input is rejected.
[[gnu::always_inline]] inline bool Driver::take_on_chart() {
  const Token token = at_.next;
  at_.previous = {token.begin, token.end};
  ++at_.position;
  // To copy `at_` just after it has been written, in parts of other sizes, would stall the processor.
  const Boundary at{at_.position, {token.begin, token.end}, read_token()};
  at_.next = at.next;
  chart_.open(chart_.column(), at, Lookahead::prunes);
  const Taken taken = chart_.take(token, uses_stack_);
  if (taken != Taken::refused) return taken == Taken::closed || finish_column();
  chart_.close();
  at_.next = token;
  --at_.position;
  return false;
}

/// Completes and closes the open column or, if the stack takes over, the one at which the stack stops. False
/// if the stack rejects the input.
bool Driver::finish_column() {
  while (const std::optional<SoleReading> reading = chart_.complete_to_sole_reading()) {
    if (!uses_stack_ || !crossing_.to_stack(*reading, at_)) {
      chart_.pass_up_sole_reading();
    } else if (!run_on_stack(*reading->origin)) {
      return false;
    }
  }
  chart_.close();
  return true;
}

/// Runs the stack until it stops, and moves what it then holds to the chart. False if it rejects the input.
bool Driver::run_on_stack(Column& bottom) {
  stack_.cursor = {at_.next, at_.position, at_.previous.end};
  stack_.paid_position = at_.position;
  on_stack_ = true;
  bottom_ = &bottom;
  const StackExit exit = run_stack(stack_, stepper_.evaluator());
  stack_.pay();

  const std::uint32_t tokens = stack_.cursor.position - at_.position;
  Statistics& statistics = stepper_.statistics();
  statistics.stack_tokens += tokens;
  statistics.items += tokens;
  statistics.evaluations += std::exchange(stack_.evaluations, 0);
  // Only the chart can go on after a false condition.
  if (exit == StackExit::rejected && stepper_.settings().cost_bound == 0) {
    at_.position = stack_.cursor.position;
    at_.next = stack_.cursor.token;
    return false;
  }

  on_stack_ = false;
  if (exit == StackExit::conflict)
    ++conflicts_[{stack_.actions.state_of(stack_.entries[stack_.top].row), stack_.cursor.token.kind}];
  crossing_.to_chart(bottom, at_);
  return true;
}

void Driver::run_late_passes(Recognition& result, bool record) {
  Recognition refined{.readings = std::exchange(result.readings, {})};
  late_.emplace(tables_, binary_rules_, stepper_, wishes_, record).refine(refined);
  late_.reset();
  result.failed_late = refined.readings.empty();
  result.readings = std::move(refined.readings);
  result.reports = std::move(refined.reports);
  result.forest = std::move(refined.forest);
  result.nodes = std::move(refined.nodes);
  result.trees = std::move(refined.trees);
}

bool Driver::refines(const Tables& tables, bool record) {
  // With no attributes there is one reading, whichever tree comes first.
  const auto has_attributes = [&](SymbolId start) { return !tables.symbols[start].attributes.empty(); };
  return tables.late.any || (record && tables.late.has_slots) ||
         (tables.first_alternative && (record || std::ranges::any_of(tables.starts, has_attributes)));
}

void Driver::heed(const ParseOptions& options, bool is_loaded) {
  wishes_ = {options.keep_attributes, options.keep_nodes && !tables_.late.symbols.empty(), is_loaded,
             is_loaded ? nullptr : make_file_loader(context_, options)};
}

/// Sorts the readings, and adds where the run ended and what it cost.
void Driver::report(Recognition& result) {
  std::sort(result.readings.begin(), result.readings.end(), [](const Reading& a, const Reading& b) {
    return std::tie(a.cost, a.values) < std::tie(b.cost, b.values);
  });
  result.token = at_.next;
  result.position = at_.position;
  result.previous = at_.previous;
  result.failures = stepper_.failures();
  result.statistics = stepper_.statistics();
  result.statistics.tokens = at_.position;
  result.conflicts = std::exchange(conflicts_, {});
  result.needs_second_run = on_stack_ || (result.readings.empty() && !result.limit && !result.failed_late &&
                                          result.statistics.stack_tokens > 0);
  result.dropped_goes_further = !result.limit && chart_.reach_of_dropped() > at_.position;
  result.work = budget_.work();
  result.least_cut_off = stepper_.least_cut_off();
}

void Driver::clear() {
  checkpoints_.forget_from(0);
  last_column_.reset();
  chart_.clear();
  stack_.clear();
  late_.reset();
  scanner_.reset();
  own_forest_ = {};
}

/// The text that was being worked on when a limit was reached.
Extent Driver::place_of_limit() {
  if (on_stack_) return {stack_.cursor.token.begin, stack_.cursor.token.end};
  return (late_ ? late_->extent() : std::nullopt).value_or(at_.previous);
}

/// The bytes in use. Throws LimitReached if something is about to outgrow its 32-bit number.
std::size_t Driver::measure() const {
  require_countable(stack_.cursor.position, "tokens");
  return chart_.measure() + stack_.bytes() + (late_ ? late_->bytes() : 0);
}

void Driver::refine(Recognition& result, const RunSettings& settings, bool record) {
  clear();
  start(settings);
  run_late_passes(result, record);
}

void Driver::attach_labeller_to(Forest& forest) const {
  attach_labeller(forest, tables_, evaluator_, context_);
}

Scanner Driver::fresh_scanner() {
  Scanner scanner(tables_.scanner, context_.input->view(), closings());
  if (!tables_.scanner.contextual) return scanner;
  if (!tokens_in_context_) tokens_in_context_ = std::make_shared<std::vector<Token>>(all_tokens());
  scanner.exchange_layout(std::nullopt);
  scanner.replay(*tokens_in_context_);
  return scanner;
}

/// Up to and including the end of the input.
std::vector<Token> Driver::all_tokens() const {
  Scanner scanner(tables_.scanner, context_.input->view(), closings());
  const std::unique_ptr<SyntaxContext> syntax = syntax_context();
  scanner.follow(syntax.get());
  std::vector tokens{scanner.next()};
  while (tokens.back().kind != Token::end_of_input) {
    tick();
    heap::require_room(tokens.size() * sizeof(Token), "the tokens");
    tokens.push_back(scanner.next());
  }
  return tokens;
}

void Driver::forget_input() {
  clear();
  wishes_ = {};
  tokens_in_context_.reset();
  context_.tokens_in_context = nullptr;
}

std::unique_ptr<SyntaxContext> Driver::syntax_context() const {
  return follow_syntax(tables_, evaluator_, context_);
}

CloseToken Driver::closings() const {
  return close_by(evaluator_, context_);
}

}  // namespace agw::detail
