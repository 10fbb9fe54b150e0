#include "workbench/suite/test_runner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <new>

#include "compiler/forms/grammar/reads_offsets.hpp"
#include "runtime/base/text/encoding.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/command/report/errors.hpp"
#include "runtime/command/report/report.hpp"

namespace agw::workbench {
namespace {

using Expectation = Test::Expectation;

constexpr std::size_t most_readings_shown = 5;
constexpr std::size_t longest_reading_shown = 1000;

TestResult stopped(const Test& test, const Error& error, Status status) {
  Diagnostic diagnostic{.code = "test-stopped", .span = test.span, .message = error.message};
  if (!error.note.empty()) diagnostic.note({}, error.note);
  return {status, std::move(diagnostic)};
}

}  // namespace

struct TestRunner::Trial {
  const Test& test;
  TestOrigin origin;
  const Input& input;
  Engine& engine;
  Outcome outcome;
};

TestRunner::TestRunner(const Compiled& compiled, Settings settings, const Limits& limits)
    : compiled_(compiled),
      settings_(std::move(settings)),
      limits_(limits),
      interpreter_(compiled.core.program, compiled.actions),
      engine_(make_engine()),
      saved_(compiled.tables, {reads_offsets(compiled.grammar)}) {}

Engine TestRunner::make_engine() const {
  Engine engine(compiled_.tables, interpreter_);
  apply_settings(engine, settings_);
  return engine;
}

TestResult TestRunner::run(const Test& test, TestOrigin origin) {
  if (const DecodedText decoded = decode_text(test.input); decoded.error) {
    return stopped(test, encoding_error(decoded), Status::rejected);
  }
  std::optional<Engine> own_engine;
  if (!test.settings.empty()) apply_settings(own_engine.emplace(make_engine()), {test.settings});
  Engine& engine = own_engine ? *own_engine : engine_;
  const SymbolId of_suites = settings_.start ? settings_.start : compiled_.tables.default_start();
  engine.set_start(test.start ? test.start : of_suites);

  try {
    const bool asks_why = test.expectation == Expectation::violates;
    const ParseOptions options{.limits = limits_,
                               .forest = test.expectation == Expectation::trees,
                               .why = asks_why,
                               .diagnose = !asks_why && test.expectation != Expectation::rejected};
    if (origin == TestOrigin::suite) {
      ParsedText parsed = saved_.parse(engine, test.input, TextOrigin::line, options);
      return judge({test, origin, parsed.input, engine, std::move(parsed.outcome)});
    }
    // A `test` declaration can spell CR and accents with escapes, so its text is parsed exactly as it is.
    const Input input(test.input);
    return judge({test, origin, input, engine, engine.parse(input, options)});
  } catch (const LimitReached& limit) {
    return stopped(test, limit_error(limit), Status::limit);
  } catch (const std::bad_alloc&) {
    return stopped(test, out_of_memory_error(), Status::limit);
  }
}

TestResult TestRunner::judge(const Trial& trial) const {
  const Outcome& outcome = trial.outcome;
  if (status_of(outcome) == Status::limit) return stopped(trial.test, outcome.errors.back(), Status::limit);

  if (trial.test.expectation == Expectation::violates) return judge_violation(trial);
  if (trial.test.expectation == Expectation::rejected) return judge_rejection(trial);
  if (trial.test.expectation == Expectation::trees) {
    const TreeCount count = outcome.accepted() && outcome.forest ? count_trees(*outcome.forest) : TreeCount{};
    const TreeCount wanted{.digits = trial.test.tree_count};
    if (count == wanted) return {};
    return failure(trial,
                   fmt::format("expected {}, but the input has {}", count_text(wanted), count_text(count)));
  }
  if (!outcome.accepted()) return failure(trial, "expected the input to be accepted, but it is rejected");
  return trial.test.expectation == Expectation::holds ? judge_predicate(trial) : TestResult{};
}

TestResult TestRunner::judge_rejection(const Trial& trial) const {
  if (trial.outcome.accepted())
    return failure(trial, "expected the input to be rejected, but it is accepted");

  // A declaration may well test the scanner, but a starred sentence is a claim about the syntax.
  const Error& error = trial.outcome.errors.front();
  if (trial.origin != TestOrigin::suite || error.kind != ErrorKind::lexical) return {};
  Diagnostic warning{.severity = Severity::warning,
                     .code = "starred-unknown-word",
                     .span = trial.test.span,
                     .message = "the starred sentence is rejected only for an unknown word"};
  warning.note({}, error.message).help("correct the word, or add it to the grammar");
  return {Status::fine, std::move(warning)};
}

TestResult TestRunner::judge_violation(const Trial& trial) const {
  if (trial.outcome.accepted()) return judge_rejection(trial);

  const Explanation& why = trial.outcome.why.value();
  std::string wanted;
  for (const PrincipleId id : trial.test.principles) {
    const std::string& name = compiled_.tables.principles[id].name;
    for (const std::vector<std::string>& explanation : why.explanations) {
      if (std::ranges::binary_search(explanation, name)) return {};
    }
    wanted += fmt::format("{}`{}`", wanted.empty() ? "" : " or ", name);
  }

  // The first parse left out the messages of the violations, to save time. A failure needs them.
  const Trial retrial{trial.test, trial.origin, trial.input, trial.engine,
                      trial.engine.parse(trial.input, {.limits = limits_, .why = true})};
  const std::string found =
      why.cost ? fmt::format("at the least cost, {}, it violates {}", *why.cost, explanations_text(why))
               : "the input has no analysis, even with the principles relaxed";
  TestResult result = failure(retrial, fmt::format("expected a violation of {}, but {}", wanted, found));
  result.is_misexplained = true;
  return result;
}

TestResult TestRunner::judge_predicate(const Trial& trial) const {
  Context context{.limits = limits_, .input = &trial.input, .globals = trial.engine.globals()};
  for (const std::vector<Value>& reading : trial.outcome.readings) {
    std::string message = "the expression is false";
    try {
      if (interpreter_.call(trial.test.predicate, reading, context).as_bool()) continue;
    } catch (const Failure& failed) {
      message = "the expression fails: " + failed.message;
    }
    const std::size_t count = trial.outcome.readings.size();
    if (count > 1) message += fmt::format(", for one of {} readings", count);
    Diagnostic diagnostic{.code = "test-failed", .span = trial.test.span, .message = std::move(message)};
    if (!reading.empty()) diagnostic.note({}, reading_text(trial.outcome.start, reading));
    return {Status::rejected, std::move(diagnostic)};
  }
  return {};
}

/// A failed test, whose notes show what the parse gave instead: its violations, errors or readings.
TestResult TestRunner::failure(const Trial& trial, std::string message) const {
  Diagnostic diagnostic{.code = "test-failed", .span = trial.test.span, .message = std::move(message)};
  const std::vector<Violation> violations = trial.outcome.why.value_or(Explanation()).violations;
  for (const Violation& violation : violations) {
    diagnostic.note({}, fmt::format("violation at {}:{} of the input: {}", violation.line, violation.column,
                                    violation.message));
    diagnostic.note({}, violation.note);
  }
  for (const Error& error : trial.outcome.errors) {
    if (!violations.empty()) break;
    diagnostic.note({}, fmt::format("{} error at {}:{} of the input: {}", kind_name(error.kind), error.line,
                                    error.column, error.message));
    if (!error.note.empty()) diagnostic.note({}, error.note);
  }
  const std::vector<std::vector<Value>>& readings = trial.outcome.readings;
  for (std::size_t index = 0; index < readings.size() && index < most_readings_shown; ++index) {
    if (!readings[index].empty()) diagnostic.note({}, reading_text(trial.outcome.start, readings[index]));
  }
  if (readings.size() > most_readings_shown)
    diagnostic.note({}, fmt::format("{} readings in all", readings.size()));
  return {Status::rejected, std::move(diagnostic)};
}

std::string TestRunner::reading_text(SymbolId start, const std::vector<Value>& reading) const {
  std::string text = "the reading is ";
  write_reading(text, compiled_.tables, start, reading);
  if (text.size() <= longest_reading_shown) return text;

  std::size_t end = longest_reading_shown;
  while (is_continuation_byte(text[end])) --end;
  return text.substr(0, end) + "…";
}

}  // namespace agw::workbench
