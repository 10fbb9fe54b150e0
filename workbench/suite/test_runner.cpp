#include "workbench/suite/test_runner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <new>

#include "agw/limit_scope.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/command/report/errors.hpp"
#include "runtime/command/report/report.hpp"
#include "runtime/parse/error_kind.hpp"
#include "workbench/suite/comparison.hpp"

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

std::string place_of(const Error& error) {
  return fmt::format("at {}:{} of {}", error.line, error.column,
                     error.file ? printable(error.file->name) : "the input");
}

}  // namespace

TestRunner::TestRunner(const Compiled& compiled, TestSetup setup)
    : compiled_(compiled),
      interpreter_(compiled.core.program, compiled.actions),
      parser_(compiled, interpreter_, std::move(setup)) {}

TestResult TestRunner::run(const TestCase& chosen) {
  const Test& test = chosen.test;
  const bool asks_why = test.expectation == Expectation::violates;
  TestResult result;
  try {
    result = judge(
        chosen, parser_.parse(chosen, {.forest = test.expectation == Expectation::trees,
                                       .why = asks_why,
                                       .diagnose = !asks_why && test.expectation != Expectation::rejected}));
  } catch (const LimitReached& limit) {
    result = stopped(test, limit_error(limit), Status::limit);
  } catch (const std::bad_alloc&) {
    result = stopped(test, out_of_memory_error(), Status::limit);
  } catch (const CommandError& error) {
    result = stopped(test, {.message = error.what()}, Status::fault);
    result.diagnostic->help(error.remedy);
    return result;
  }
  if (result.diagnostic && !chosen.path.empty()) result.diagnostic->message.insert(0, chosen.path + ": ");
  return result;
}

Observation TestRunner::observe(const TestCase& chosen) {
  try {
    const ParsedCase parsed = parser_.parse(chosen, {.diagnose = false});
    const Outcome& outcome = parsed.outcome;
    if (status_of(outcome) == Status::limit) return {"limit"};
    if (!outcome.accepted()) {
      if (compiled_.tables.principles.empty()) return {"rejected", "0"};
      const std::optional<Explanation> why =
          parser_.parse(chosen, {.why = true, .diagnose = false}).outcome.why;
      return {"rejected", "0", why.value_or(Explanation()).explanations};
    }
    Observation observation{"accepted"};
    for (const std::vector<Value>& reading : outcome.readings) {
      if (!reading.empty() && observation.readings.size() < most_readings_shown)
        observation.readings.push_back(reading_text(outcome.start, reading));
    }
    const ParsedCase counted = parser_.parse(chosen, {.forest = true, .diagnose = false});
    if (counted.outcome.forest) observation.count = count_trees(*counted.outcome.forest).text();
    return observation;
  } catch (const LimitReached&) {
    return {"limit"};
  } catch (const CommandError&) {
    return {"unread"};
  }
}

TestResult TestRunner::judge(const TestCase& chosen, const ParsedCase& parsed) {
  const Test& test = chosen.test;
  const Outcome& outcome = parsed.outcome;
  if (status_of(outcome) == Status::limit) return stopped(test, outcome.errors.back(), Status::limit);
  // A file may be meant to hold invalid bytes. In a sentence they are a mistake.
  if (parsed.is_undecodable && chosen.origin != TestOrigin::file)
    return stopped(test, outcome.errors.back(), Status::rejected);

  if (test.expectation == Expectation::violates) return judge_violation(chosen, outcome);
  if (test.expectation == Expectation::rejected) return judge_rejection(chosen, outcome);
  if (test.expectation == Expectation::error || test.expectation == Expectation::warning)
    return judge_report(test, outcome);
  if (test.expectation == Expectation::trees) {
    const TreeCount count = outcome.accepted() && outcome.forest ? count_trees(*outcome.forest) : TreeCount{};
    const TreeCount wanted = expected_count(test);
    if (count == wanted) return {};
    return failure(test, outcome,
                   fmt::format("expected {}, but the input has {}", count_text(wanted), count_text(count)));
  }
  if (!outcome.accepted())
    return failure(test, outcome, "expected the input to be accepted, but it is rejected");
  return test.expectation == Expectation::holds ? judge_predicate(test, parsed) : TestResult{};
}

TestResult TestRunner::judge_rejection(const TestCase& chosen, const Outcome& outcome) const {
  if (outcome.accepted())
    return failure(chosen.test, outcome, "expected the input to be rejected, but it is accepted");

  // A declaration may well test the scanner, but a starred sentence is a claim about the syntax.
  const Error& error = outcome.errors.front();
  if (chosen.origin != TestOrigin::suite || error.kind != ErrorKind::lexical) return {};
  Diagnostic warning{.severity = Severity::warning,
                     .code = "starred-unknown-word",
                     .span = chosen.test.span,
                     .message = "the starred sentence is rejected only for an unknown word"};
  warning.note({}, error.message).help("correct the word, or add it to the grammar");
  return {Status::fine, std::move(warning)};
}

TestResult TestRunner::judge_violation(const TestCase& chosen, const Outcome& outcome) {
  if (outcome.accepted()) return judge_rejection(chosen, outcome);

  const Explanation why = outcome.why.value_or(Explanation());
  std::string wanted;
  for (const PrincipleId id : chosen.test.principles) {
    const std::string& name = compiled_.tables.principles[id].name;
    for (const std::vector<std::string>& explanation : why.explanations) {
      if (std::ranges::binary_search(explanation, name)) return {};
    }
    wanted += fmt::format("{}`{}`", wanted.empty() ? "" : " or ", name);
  }

  // The first parse left out the messages of the violations, to save time. A failure needs them.
  const ParsedCase retrial = parser_.parse(chosen, {.why = true});
  const std::string found =
      why.cost ? fmt::format("at the least cost, {}, it violates {}", *why.cost, explanations_text(why))
               : "the input has no analysis, even with the principles relaxed";
  TestResult result =
      failure(chosen.test, retrial.outcome, fmt::format("expected a violation of {}, but {}", wanted, found));
  result.is_misexplained = true;
  return result;
}

/// An error of any kind will do, so the message of a `require` can be tested too.
TestResult TestRunner::judge_report(const Test& test, const Outcome& outcome) const {
  const bool wants_error = test.expectation == Expectation::error;
  const std::vector<Error>& raised = wants_error ? outcome.errors : outcome.warnings;
  for (const Error& report : raised) {
    if (report.message.find(test.message_part) != std::string::npos) return {};
  }
  return failure(test, outcome,
                 fmt::format("expected {}{}, but {}", wants_error ? "an error" : "a warning",
                             test.message_part.empty() ? "" : " with `" + test.message_part + "`",
                             raised.empty() ? "the input has none" : "no message has that"));
}

TestResult TestRunner::judge_predicate(const Test& test, const ParsedCase& parsed) {
  const Meter meter(parser_.setup().limits, parser_.setup().stop);
  Context context{.limits = parser_.setup().limits, .input = &parsed.input, .globals = parser_.globals()};
  for (const std::vector<Value>& reading : parsed.outcome.readings) {
    Diagnostic diagnostic{.code = "test-failed", .span = test.span, .message = "the expression is false"};
    try {
      if (interpreter_.call(test.predicate, reading, context).as_bool()) continue;
      for (std::string& side : sides_of_comparison(compiled_.core.program, test.predicate, reading, context))
        diagnostic.note({}, std::move(side));
    } catch (const Failure& failed) {
      diagnostic.message = "the expression fails: " + failed.message;
    }
    const std::size_t count = parsed.outcome.readings.size();
    if (count > 1) diagnostic.message += fmt::format(", for one of {} readings", count);
    if (!reading.empty())
      diagnostic.note({}, "the reading is " + reading_text(parsed.outcome.start, reading));
    return {Status::rejected, std::move(diagnostic)};
  }
  return {};
}

/// A failed test, whose notes show what the parse gave instead: its violations, errors or readings.
TestResult TestRunner::failure(const Test& test, const Outcome& outcome, std::string message) const {
  Diagnostic diagnostic{.code = "test-failed", .span = test.span, .message = std::move(message)};
  const std::vector<Violation> violations = outcome.why.value_or(Explanation()).violations;
  for (const Violation& violation : violations) {
    diagnostic.note({}, fmt::format("violation at {}:{} of the input: {}", violation.line, violation.column,
                                    violation.message));
    diagnostic.note({}, violation.note);
  }
  for (const Error& error : outcome.errors) {
    if (!violations.empty()) break;
    diagnostic.note({},
                    fmt::format("{} error {}: {}", kind_name(error.kind), place_of(error), error.message));
    if (!error.note.empty()) diagnostic.note({}, error.note);
  }
  for (const Error& warning : outcome.warnings)
    diagnostic.note({}, fmt::format("warning {}: {}", place_of(warning), warning.message));
  const std::vector<std::vector<Value>>& readings = outcome.readings;
  for (std::size_t index = 0; index < readings.size() && index < most_readings_shown; ++index) {
    if (!readings[index].empty())
      diagnostic.note({}, "the reading is " + reading_text(outcome.start, readings[index]));
  }
  if (readings.size() > most_readings_shown)
    diagnostic.note({}, fmt::format("{} readings in all", readings.size()));
  return {Status::rejected, std::move(diagnostic)};
}

std::string TestRunner::reading_text(SymbolId start, const std::vector<Value>& reading) const {
  std::string text;
  write_reading(text, compiled_.tables, start, reading);
  if (text.size() <= longest_reading_shown) return text;

  std::size_t end = longest_reading_shown;
  while (is_continuation_byte(text[end])) --end;
  return text.substr(0, end) + "…";
}

}  // namespace agw::workbench
