// `agw test`: the grammar's `test` declarations, then suite files; or else minimal pairs.
#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "compiler/source/render.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/report/console.hpp"
#include "runtime/command/report/status_line.hpp"
#include "runtime/platform/interrupt.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/cli/grammar_file.hpp"
#include "workbench/suite/baseline.hpp"
#include "workbench/suite/pair_scores.hpp"
#include "workbench/suite/test_run.hpp"
#include "workbench/system/installation.hpp"
#include "workbench/system/output_file.hpp"

namespace agw::workbench {
namespace {

constexpr const char* footer =
    "A suite has one sentence a line. `*sentence` must be rejected, `3 : sentence` must have 3 trees, and "
    "any\n"
    "other must be accepted. A `#` at the start of a line or after a space begins a comment; `\\#` is a "
    "`#`.\n"
    "Exit status: 0 all passed, 1 a test failed, 2 a wrong call or an error in the grammar, 3 a limit was "
    "reached.";

constexpr OutputKind tracefile{
    "an LCOV tracefile", [](std::string_view bytes) { return bytes.empty() || bytes.starts_with("TN:"); }};

struct TestRequest {
  std::vector<std::string> files;
  EngineOptions engine;
  bool labels = false;
  bool pairs = false;
  std::optional<RowRange> rows;
  bool misses = false;
  std::uint64_t jobs = 1;
  bool json = false;
  std::optional<std::string> baseline;
  bool coverage = false;
  std::optional<std::string> lcov;
  bool force = false;

  void declare(CommandLine& line) {
    line.add_flag("--labels", "Read `# a|b` after a starred line as `violates`, and score each principle",
                  labels);
    line.add_flag("--json", "Print each test's verdict, count and explanations, and the totals", json);
    line.add("--baseline", "FILE", "List what has changed since the run whose `--json` is in FILE",
             [this](const std::string& path) { baseline = path; });
    line.add_flag("--coverage", "List the alternatives, conditions and reports that no test reaches",
                  coverage);
    line.add("--lcov", "FILE", "Write the coverage to FILE, in LCOV's format",
             [this](const std::string& path) { lcov = path; });
    line.add_flag("--force", "Let `--lcov` overwrite a file of another kind", force);
    line.add_number("--jobs", "Run on N threads; 0 uses every core", jobs, 0);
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
    add_limit_options(line, engine.limits);
  }

  void check() const {
    const char* for_suites = labels     ? "--labels"
                             : json     ? "--json"
                             : baseline ? "--baseline"
                             : coverage ? "--coverage"
                             : lcov     ? "--lcov"
                                        : nullptr;
    if (pairs && for_suites != nullptr)
      throw CommandError(fmt::format("`{}` is for suites, and `--pairs` runs none", for_suites),
                         "leave one of them out");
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
  // The signal is delivered once the scores so far are printed.
  const DeferredInterrupt interrupt;
  print_results(score_pairs(
      grammar.compiled(), pairs,
      {settings, request.engine.limits, request.jobs, request.misses, request.engine.include_folders},
      sources));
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

void print_run_json(const TestRun& run, const TestRequest& request, std::span<const TestChange> changes,
                    const Sources& sources) {
  std::string text;
  JsonWriter json(text);
  write_records_json(json.begin_object(), run.records);
  if (request.labels) run.by_principle.write_json(json.key("principles"));
  if (request.baseline) write_changes_json(json.key("changes"), changes);
  if (request.coverage) write_coverage_json(json.key("coverage"), *run.coverage, sources);
  json.end_object().end_line();
  print_results(text);
}

void print_summary(const TestRun& run, const TestRequest& request, std::span<const TestChange> changes,
                   const Sources& sources) {
  if (request.baseline) print_results(changes_text(changes));
  if (request.coverage) print_results(coverage_text(*run.coverage, sources));
  if (request.labels && run.passed + run.failed > 0) print_results(run.by_principle.table());
  print_results(fmt::format("{} passed, {} failed\n", run.passed, run.failed));
}

/// Prints each failure and each warning as soon as it is known. JSON and a baseline take the failures' place.
TestRun run_and_report(const Compiled& compiled, const Sources& sources, std::span<const TestCase> cases,
                       const TestRequest& request, const Settings& settings) {
  const TestRunOptions options{
      TestSetup{settings, request.engine.limits, request.engine.encoding, request.engine.include_folders},
      request.jobs, request.json || request.baseline, request.coverage || request.lcov,
      find_installation().stdlib};
  StatusLine progress;
  return run_cases(compiled, sources, cases, options, [&](const TestResult& result, const TestRun& run) {
    if (result.diagnostic) progress.erase();
    if (result.diagnostic && result.status == Status::fine)
      print_diagnostics(render(*result.diagnostic, sources, wants_colour(stderr)));
    if (result.status != Status::fine && !options.keeps_records)
      print_results(render(*result.diagnostic, sources, wants_colour(stdout)));
    if (progress.is_due())
      progress.show(
          fmt::format("{} of {} tests, {} failed", run.passed + run.failed, cases.size(), run.failed));
  });
}

Status run_tests(const GrammarFile& grammar, const TestRequest& request, const Settings& settings) {
  const Compiled& compiled = grammar.compiled();
  Sources sources = grammar.sources();
  const std::vector<Sentence> sentences = load_sentences(grammar, request, sources);
  const std::vector<TestRecord> baseline =
      request.baseline ? read_records(*request.baseline) : std::vector<TestRecord>();
  if (request.lcov) check_replaceable(*request.lcov, tracefile, sources, request.force);

  std::vector<TestCase> cases;
  for (const Test& test : compiled.grammar.tests)
    std::ranges::move(cases_of(test, sources), std::back_inserter(cases));
  for (const Sentence& sentence : sentences) cases.push_back({sentence.test, TestOrigin::suite});
  if (cases.empty()) {
    print_diagnostics(
        fmt::format("no tests: `{}` has no `test` declaration, and {}\n", printable(grammar.path()),
                    request.files.empty() ? "no suite file is named" : "the suites hold no sentence"));
  } else {
    grammar.require_productions();
    if (!grammar.check_self_contained()) return Status::fault;
  }

  const TestRun run = run_and_report(compiled, sources, cases, request, settings);
  if (request.lcov) replace_file(*request.lcov, coverage_lcov(*run.coverage, sources));
  const std::vector<TestChange> changes = find_changes(baseline, run.records);
  (request.json ? print_run_json : print_summary)(run, request, changes, sources);
  return run.status;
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
