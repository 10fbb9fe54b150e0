// Runs one test at a time, and says what went wrong.
#pragma once

#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "compiler/interpret/interpreter.hpp"
#include "workbench/suite/case_parser.hpp"

namespace agw::workbench {

struct TestResult {
  Status status = Status::fine;
  std::optional<Diagnostic> diagnostic;  ///< The failure or, of a test that passes, a warning.
  bool is_misexplained = false;  ///< It is rejected, as it should be, but not by a principle that it lists.
};

/// What the grammar makes of a test's input, whatever the test expects.
struct Observation {
  /// `accepted`, `rejected`, `limit`, or `unread` for a file that cannot be read.
  std::string verdict;
  std::optional<std::string> count;  ///< Of trees: digits, or `infinite`. Absent if it is not known.
  std::vector<std::vector<std::string>> explanations;
  std::vector<std::string> readings;  ///< The first few, as `agw parse` prints them.
};

/// Each thread needs its own. The grammar must outlive it.
class TestRunner {
 public:
  TestRunner(const Compiled& compiled, TestSetup setup);
  TestRunner(const Compiled& compiled, Settings settings, const Limits& limits)
      : TestRunner(compiled, TestSetup{std::move(settings), limits}) {}

  /// A request from any thread then ends a test, as a limit does.
  void stop_on(std::stop_token stop) { parser_.setup().stop = std::move(stop); }

  TestResult run(const TestCase& chosen);
  /// For a test with a text of its own. `cases_of` gives those of any declaration.
  TestResult run(const Test& test, TestOrigin origin) { return run({test, origin}); }

  /// It parses apart from `run`, so asking for it cannot make a test reach a limit.
  Observation observe(const TestCase& chosen);

 private:
  TestResult judge(const TestCase& chosen, const ParsedCase& parsed);
  TestResult judge_rejection(const TestCase& chosen, const Outcome& outcome) const;
  TestResult judge_violation(const TestCase& chosen, const Outcome& outcome);
  TestResult judge_report(const Test& test, const Outcome& outcome) const;
  TestResult judge_predicate(const Test& test, const ParsedCase& parsed);
  TestResult failure(const Test& test, const Outcome& outcome, std::string message) const;
  std::string reading_text(SymbolId start, const std::vector<Value>& reading) const;

  const Compiled& compiled_;
  Interpreter interpreter_;
  CaseParser parser_;
};

}  // namespace agw::workbench
