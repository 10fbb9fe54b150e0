// `agw test`: the grammar's `test` declarations, then suite files; or else minimal pairs.
#include <fmt/core.h>

#include <algorithm>

#include "compiler/source/render.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/report/console.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/cli/grammar_file.hpp"
#include "workbench/suite/labelled_stars.hpp"
#include "workbench/suite/pair_scores.hpp"

namespace agw::workbench {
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

struct TestRequest {
  std::vector<std::string> files;
  EngineOptions engine;
  bool labels = false;
  bool pairs = false;
  std::optional<RowRange> rows;
  bool misses = false;
  std::uint64_t jobs = 1;

  void declare(CommandLine& line) {
    line.add_flag("--labels", "Read `# a|b` after a starred line as `violates`, and score each principle",
                  labels);
    add_start_option(line, engine.start);
    add_input_options(line, engine);
    line.group = "Minimal pairs";
    line.add("--pairs", "FILE",
             "Score a table with the columns `good` and `bad`, and run no test; more files may follow",
             [this](const std::string& path) {
               pairs = true;
               files.push_back(path);
             });
    line.add("--rows", "FIRST-LAST", "Only these pairs of each paradigm, counted from 0",
             [this](const std::string& range) { rows = read_row_range(range); });
    line.add_flag("--misses", "List the wrong and the tied pairs, with their costs and explanations", misses);
    line.add_number("--jobs", "Score on N threads; 0 uses every core", jobs, 0);
    add_limit_options(line, engine.limits);
  }

  void check() const {
    if (pairs && labels)
      throw CommandError("`--labels` is for suites, and `--pairs` runs none", "leave one of them out");
    if (!pairs && (rows || misses))
      throw CommandError(fmt::format("`{}` has no pairs to work on", rows ? "--rows" : "--misses"),
                         "add `--pairs FILE`");
  }
};

void print_all(const Diagnostics& diagnostics, const Sources& sources) {
  for (const Diagnostic& diagnostic : diagnostics.sorted())
    print_diagnostics(render(diagnostic, sources, wants_colour(stderr)));
}

Status run_pairs(const GrammarFile& grammar, const TestRequest& request, const Settings& settings) {
  grammar.require_productions();
  if (!grammar.check_self_contained()) return Status::fault;

  Sources sources = grammar.sources();
  Diagnostics diagnostics;
  std::vector<MinimalPair> pairs;
  for (const std::string& path : request.files) {
    const FileId file = load_test_file(path, request.engine.encoding, sources);
    for (MinimalPair& pair : read_pairs(file, request.rows.value_or(RowRange()), sources, diagnostics))
      pairs.push_back(std::move(pair));
  }
  print_all(diagnostics, sources);
  if (diagnostics.error_count() > 0) return Status::fault;
  if (pairs.empty()) {
    throw CommandError("there is no pair to score", request.rows
                                                        ? "`--rows` counts the pairs of each paradigm, from 0"
                                                        : "add rows below the header");
  }
  print_results(score_pairs(grammar.compiled(), pairs,
                            {settings, request.engine.limits, request.jobs, request.misses}, sources));
  return Status::fine;
}

std::vector<Sentence> load_sentences(const GrammarFile& grammar, const TestRequest& request,
                                     Sources& sources) {
  std::vector<Sentence> sentences;
  for (const std::string& path : request.files) {
    for (Sentence& sentence : load_suite(path, request.engine.encoding, sources))
      sentences.push_back(std::move(sentence));
  }
  Diagnostics warnings;
  if (request.labels) apply_labels(sentences, grammar.compiled().tables, warnings);
  print_all(warnings, sources);
  return sentences;
}

Status run_tests(const GrammarFile& grammar, const TestRequest& request, const Settings& settings) {
  const Compiled& compiled = grammar.compiled();
  Sources sources = grammar.sources();
  const std::vector<Sentence> sentences = load_sentences(grammar, request, sources);

  Score score;
  if (compiled.grammar.tests.empty() && sentences.empty()) {
    print_diagnostics(
        fmt::format("no tests: `{}` has no `test` declaration, and {}\n", printable(grammar.path()),
                    request.files.empty() ? "no suite file is named" : "the suites hold no sentence"));
  } else {
    grammar.require_productions();
    if (!grammar.check_self_contained()) return Status::fault;
    TestRunner runner(compiled, settings, request.engine.limits);
    PrincipleScores by_principle(compiled.tables);
    const auto run = [&](const Test& test, TestOrigin origin) {
      const TestResult result = runner.run(test, origin);
      score.add(result, sources);
      by_principle.add(test, result);
    };
    for (const Test& test : compiled.grammar.tests) run(test, TestOrigin::declaration);
    for (const Sentence& sentence : sentences) run(sentence.test, TestOrigin::suite);
    if (request.labels) print_results(by_principle.table());
  }
  print_results(fmt::format("{} passed, {} failed\n", score.passed, score.failed));
  return score.status;
}

}  // namespace

Status test_command(CommandLine line, Arguments arguments) {
  TestRequest request;
  line.take_operand = [&](const std::string& path) { request.files.push_back(path); };
  GrammarFile grammar(line);
  request.declare(line);
  grammar.add_machine_option(line);
  line.footer = footer;
  if (!line.read(arguments)) return Status::fine;
  request.check();

  if (!grammar.compile(Warnings::hidden)) return Status::fault;
  const Settings settings = read_settings(grammar.compiled().tables, request.engine);
  return request.pairs ? run_pairs(grammar, request, settings) : run_tests(grammar, request, settings);
}

}  // namespace agw::workbench
