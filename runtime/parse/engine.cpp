#include "agw/detail/parse/engine.hpp"

#include <fmt/core.h>

#include "agw/detail/parse/incremental.hpp"
#include "agw/limit_scope.hpp"
#include "runtime/engine/evaluate/closings.hpp"
#include "runtime/forest/labeller.hpp"
#include "runtime/parse/acceptance.hpp"
#include "runtime/parse/conflicts.hpp"
#include "runtime/parse/driver.hpp"
#include "runtime/parse/failed_conditions.hpp"
#include "runtime/parse/recording.hpp"
#include "runtime/parse/recovery.hpp"
#include "runtime/parse/rejection.hpp"
#include "runtime/parse/reports.hpp"
#include "runtime/parse/syntax_error.hpp"
#include "runtime/parse/why.hpp"

namespace agw::detail {

namespace {

/// Leaves one error, since an interrupted search for the cause of a rejection may have found the wrong one.
void cut_short(const Input& input, const LimitReached& limit, Outcome& outcome) {
  Error error = error_at(ErrorKind::limit, input, {}, limit.message + remedy_of(limit));
  if (!outcome.errors.empty() && outcome.errors.front().kind == ErrorKind::limit) {
    // This error tells how far the parse got, so its place is kept. So is its advice, if it is about the same
    // limit and an option can raise that.
    Error& located = outcome.errors.front();
    if (limit.option.empty() || !located.message.starts_with(limit.message)) located.message = error.message;
    error = std::move(located);
  }
  if (outcome.why) outcome.why.emplace();
  outcome = {.errors = {std::move(error)}, .why = std::move(outcome.why), .statistics = outcome.statistics};
}

}  // namespace

struct Engine::Parts {
  Parts(const Tables& grammar, const Evaluator& code, Externs* externs)
      : tables(grammar), evaluator(code), settings(grammar.globals.size()), driver(grammar, code, context) {
    context.externs = externs;
    context.start = grammar.default_start();
    context.tables = &tables;
    context.evaluator = &evaluator;
    context.globals.resize(grammar.globals.size());
  }

  std::optional<Error> evaluate_globals(const Input& input);
  void parse(const Input& input, const ParseOptions& options, Meter& meter, Outcome& outcome);
  void recognise(const Input& input, const ParseOptions& options, const Meter& meter, Outcome& outcome);
  void reject(const Input& input, const ParseOptions& options, const Recognition& attempt, Forest* forest,
              Recovery& recovery, Outcome& outcome);
  void forget_input();

  const Tables& tables;
  const Evaluator& evaluator;
  IdVector<GlobalId, std::optional<Value>> settings;
  bool globals_are_current = false;
  bool leaves_nodes = false;
  Context context;
  Driver driver;
  std::optional<SyntaxCheck> syntax;  ///< Made at the first rejection.
};

std::optional<Error> Engine::Parts::evaluate_globals(const Input& input) {
  if (globals_are_current) return std::nullopt;
  // A global outlasts the input, so it must not read that through `source`.
  Context blind = context;
  blind.input = nullptr;
  for (const GlobalId global : tables.global_order) {
    const std::string& name = tables.globals[global].name;
    blind.steps = blind.depth = 0;
    try {
      context.globals[global] = blind.globals[global] =
          settings[global] ? *settings[global] : evaluator.initial_value(global, blind);
    } catch (const Failure& failure) {
      return error_at(ErrorKind::condition, input, {},
                      fmt::format("`{}` has no value: {}", name, failure.message));
    } catch (const LimitReached& limit) {
      return error_at(ErrorKind::limit, input, {},
                      fmt::format("{}, in the value of `{}`{}", limit.message, name, remedy_of(limit)));
    }
  }
  // An extern function need be pure only during one parse.
  globals_are_current = context.externs == nullptr;
  return std::nullopt;
}

void Engine::Parts::parse(const Input& input, const ParseOptions& options, Meter& meter, Outcome& outcome) {
  require_input_bytes(input.size(), options.limits.input_bytes);
  meter.check();

  // Globals are kept from one parse to the next, and the work of a parse must not depend on those before it.
  meter.restart_work(unlimited);
  if (std::optional<Error> error = evaluate_globals(input))
    return outcome.errors.push_back(std::move(*error));
  meter.restart_work(options.limits.work);
  context.steps_to_check = steps_between_checks;
  recognise(input, options, meter, outcome);
}

void Engine::Parts::recognise(const Input& input, const ParseOptions& options, const Meter& meter,
                              Outcome& outcome) {
  // An extern function may have left the last parse by an exception.
  forget_input();
  driver.heed(options, leaves_nodes);
  const auto forest = forest_for(tables, options);
  const RunSettings first{
      .stack = options.stack, .forest = forest.get(), .checkpoint_interval = 2048, .most_checkpoints = 3};
  Recognition run = driver.run(first);
  // Only the chart can say what was growing.
  if (run.limit && run.needs_second_run && !meter.verdict()) {
    run = driver.run({.forest = forest.get()});
  }
  outcome.statistics = run.statistics;
  if (options.conflicts) outcome.statistics.conflicts = describe_conflicts(tables, run.conflicts);
  if (run.limit) return outcome.errors.push_back(limit_error(input, run));
  if (run.readings.empty()) {
    Recovery recovery(tables, input, options, driver, first, forest, outcome);
    return reject(input, options, run, forest.get(), recovery, outcome);
  }
  if (forest) root_readings(run, *forest);
  outcome.readings = take_readings(tables, std::move(run), outcome);
  if (forest) attach_labeller(*forest, tables, evaluator, context);
  outcome.forest = forest;
  if (options.why) outcome.why = Explanation{0};
}

void Engine::Parts::reject(const Input& input, const ParseOptions& options, const Recognition& attempt,
                           Forest* forest, Recovery& recovery, Outcome& outcome) {
  if (!syntax) syntax.emplace(tables, evaluator, context);
  syntax->begin(driver, options.stack, work_for_syntax(input, attempt));
  if (std::optional<Stop> stop = attempt.failed_late ? std::nullopt : syntax->next_stop()) {
    ScanErrors scan(tables, input, driver.closings(), driver.syntax_context().get());
    outcome.errors.push_back(syntax_error(tables, input, stop->failure, scan));
    if (tables.error_kind != 0 || recovery.mends_anything())
      recovery.after_syntax_error(*syntax, std::move(*stop), scan);
    return;
  }

  const bool is_checked = !syntax->limited();
  syntax->clear();
  outcome.errors.push_back(options.diagnose
                               ? find_false_condition(driver, tables, input, attempt, forest, is_checked)
                               : condition_error(input, attempt, FurthestFailure(tables)));
  if (options.why) {
    const auto analyses = std::make_shared<Forest>();
    outcome.why = explain(driver, tables, input, options, analyses, outcome);
    attach_labeller(*analyses, tables, evaluator, context);
    // The productions of a grammar with principles allow far too much, so the condition that failed furthest
    // says less than the first violation in the cheapest analysis.
    if (!tables.principles.empty() && !outcome.why->violations.empty())
      outcome.errors.front() = error_of(input, outcome.why->violations.front());
  }
  if (recovery.mends_anything()) recovery.after_false_condition();
}

/// What a rejection has kept refers to the input.
void Engine::Parts::forget_input() {
  driver.forget_input();
  if (syntax) syntax->clear();
}

Engine::Engine(const Tables& tables, const Evaluator& evaluator, Externs* externs)
    : parts_(std::make_unique<Parts>(tables, evaluator, externs)) {}
Engine::Engine(Engine&&) noexcept = default;
Engine& Engine::operator=(Engine&&) noexcept = default;
Engine::~Engine() = default;

void Engine::set(GlobalId parameter, Value value) {
  parts_->settings[parameter] = std::move(value);
  parts_->globals_are_current = false;
}

void Engine::set_start(SymbolId start) {
  parts_->context.start = start;
}

void Engine::leave_nodes_to_caller() {
  parts_->leaves_nodes = true;
}

Outcome Engine::parse(const Input& input, const ParseOptions& options) {
  LimitScope scope(options.limits, options.stop);
  parts_->context.limits = options.limits;
  parts_->context.input = &input;
  Outcome outcome{.start = parts_->context.start};
  if (options.why) outcome.why.emplace();
  try {
    parts_->parse(input, options, scope, outcome);
    present_reports(input, outcome);
  } catch (const LimitReached& limit) {
    cut_short(input, limit, outcome);
  }
  parts_->forget_input();
  if (scope.verdict()) cut_short(input, *scope.verdict(), outcome);
  parts_->context.skipped.reset();
  return outcome;
}

IncrementalParser Engine::incremental(const ParseOptions& options) {
  const Input nothing;
  LimitScope scope(options.limits, options.stop);
  scope.restart_work(unlimited);
  parts_->context.limits = options.limits;
  parts_->context.input = &nothing;
  std::optional<Error> fault = parts_->evaluate_globals(nothing);
  return {parts_->tables, parts_->evaluator, parts_->context, options, std::move(fault)};
}

CloseToken Engine::closings() {
  if (parts_->tables.scanner.closings.empty() || parts_->evaluate_globals(Input())) return {};
  return [close = close_by(parts_->evaluator, parts_->context)](ActionId action, std::string_view opening) {
    try {
      return close(action, opening);
    } catch (const LimitReached& limit) {
      throw Failure{limit.message};
    }
  };
}

const IdVector<GlobalId, Value>& Engine::globals() const {
  return parts_->context.globals;
}

}  // namespace agw::detail
