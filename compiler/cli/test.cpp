// `agw test`: the grammar's `test` declarations, then suite files.
#include <fmt/core.h>

#include <algorithm>

#include "compiler/cli/commands.hpp"
#include "compiler/cli/grammar_file.hpp"
#include "compiler/diagnostics/render.hpp"
#include "compiler/suite/suite.hpp"
#include "compiler/suite/test_runner.hpp"
#include "runtime/report/console.hpp"
#include "runtime/report/excerpt.hpp"

namespace agw::compiler {
namespace {

constexpr const char* footer =
    "A suite has one sentence a line. `*sentence` must be rejected, `3 : sentence` must have 3 trees, and "
    "any\n"
    "other must be accepted. A `#` at the start of a line or after a space begins a comment; `\\#` is a "
    "`#`.\n"
    "Exit status: 0 all passed, 1 a test failed, 2 a wrong call or an error in the grammar, 3 a limit was "
    "reached.";

struct Score {
  std::size_t passed = 0;
  std::size_t failed = 0;
  Status status = Status::fine;

  /// Prints a failure or a warning at once.
  void add(const TestResult& result, const Sources& sources) {
    status = std::max(status, result.status);
    if (result.status == Status::fine) {
      ++passed;
      if (result.diagnostic) print_diagnostics(render(*result.diagnostic, sources, wants_colour(stderr)));
    } else {
      ++failed;
      print_results(render(*result.diagnostic, sources, wants_colour(stdout)));
    }
  }
};

}  // namespace

Status test_command(CommandLine line, Arguments arguments) {
  std::vector<std::string> suites;
  line.take_operand = [&](const std::string& path) { suites.push_back(path); };
  GrammarFile grammar(line);
  EngineOptions options;
  add_input_options(line, options);
  add_limit_options(line, options.limits);
  grammar.add_machine_option(line);
  line.footer = footer;
  if (!line.read(arguments)) return Status::fine;

  if (!grammar.compile(Warnings::hidden)) return Status::fault;
  const Compiled& compiled = grammar.compiled();
  const Settings settings = read_settings(compiled.tables, options.assignments);
  std::vector<Test> sentences;
  for (const std::string& path : suites) {
    for (Test& test : load_suite(path, options.encoding, grammar.sources()))
      sentences.push_back(std::move(test));
  }

  Score score;
  if (compiled.grammar.tests.empty() && sentences.empty()) {
    print_diagnostics(fmt::format("no tests: `{}` has no `test` declaration, and {}\n",
                                  printable(grammar.path()),
                                  suites.empty() ? "no suite file is named" : "the suites hold no sentence"));
  } else {
    grammar.require_productions();
    if (!grammar.check_self_contained()) return Status::fault;
    TestRunner runner(compiled, settings, options.limits);
    for (const Test& test : compiled.grammar.tests)
      score.add(runner.run(test, TestOrigin::declaration), grammar.sources());
    for (const Test& test : sentences) score.add(runner.run(test, TestOrigin::suite), grammar.sources());
  }
  print_results(fmt::format("{} passed, {} failed\n", score.passed, score.failed));
  return score.status;
}

}  // namespace agw::compiler
