// Runs one test at a time, from a `test` declaration or a suite file, and says what went wrong.
#pragma once

#include <optional>
#include <string>

#include "compiler/forms/compiled/compiled.hpp"
#include "compiler/interpret/interpreter.hpp"
#include "runtime/api/saved_text.hpp"
#include "runtime/command/parse/engine_options.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

enum class TestOrigin { declaration, suite };

struct TestResult {
  Status status = Status::fine;
  std::optional<Diagnostic> diagnostic;  ///< The failure or, of a test that passes, a warning.
  bool is_misexplained = false;  ///< It is rejected, as it should be, but not by a principle that it lists.
};

/// The grammar must outlive it.
class TestRunner {
 public:
  /// A test's own `with` overrides `settings`.
  TestRunner(const Compiled& compiled, Settings settings, const Limits& limits);

  TestResult run(const Test& test, TestOrigin origin);

 private:
  struct Trial;

  Engine make_engine() const;
  TestResult judge(const Trial& trial) const;
  TestResult judge_rejection(const Trial& trial) const;
  TestResult judge_violation(const Trial& trial) const;
  TestResult judge_predicate(const Trial& trial) const;
  TestResult failure(const Trial& trial, std::string message) const;
  std::string reading_text(SymbolId start, const std::vector<Value>& reading) const;

  const Compiled& compiled_;
  Settings settings_;
  Limits limits_;
  Interpreter interpreter_;
  Engine engine_;
  SavedTextParser saved_;
};

}  // namespace agw::workbench
