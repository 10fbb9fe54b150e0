// The whole compiler on any `.ag` file: its diagnostics, its C++, and the grammar's own tests.
#include <algorithm>
#include <vector>

#include "compiler/back/cpp/emit.hpp"
#include "compiler/source/render.hpp"
#include "tests/whole/fuzz/compilation.hpp"
#include "tests/whole/fuzz/properties.hpp"
#include "tests/whole/fuzz/targets.hpp"
#include "workbench/suite/test_runner.hpp"

namespace agw::fuzz {
namespace {

constexpr std::size_t most_tests = 6;

void write_neighbours() {
  write_scratch_file("module.ag",
                     "type Number = Sg | Pl;\nfun twice(n: int): int = 2 * n;\nPart -> \"p\";\n");
  write_scratch_file("words.tsv", "word\tcategory\tvalue\none\tN\t1\nhalf a dozen\tN\t6\nruns\tV\t\n");
}

void check_emitted(const compiler::Compiled& compiled) {
  const compiler::EmittedParser parser = emit_parser(compiled, "main.hpp");
  check_lexical_form(parser.header);
  check_lexical_form(parser.source);
}

struct TestVerdict {
  Status status;
  std::string message;
};

std::vector<TestVerdict> run_tests(const Compilation& grammar) {
  const std::vector<compiler::Test>& tests = grammar.compiled->grammar.tests;
  workbench::TestRunner runner(*grammar.compiled, {}, tight_limits);
  std::vector<TestVerdict> verdicts;
  for (std::size_t index = 0; index < std::min(tests.size(), most_tests); ++index) {
    const workbench::TestResult result = runner.run(tests[index], workbench::TestOrigin::declaration);
    require(result.status == Status::fine || result.diagnostic, "a test that fails says why");
    verdicts.push_back({result.status, result.diagnostic ? render(*result.diagnostic, grammar.sources) : ""});
  }
  return verdicts;
}

/// The machines do different amounts of work, so only one of them may reach a limit.
void compare_machines(const Compilation& tuned, const Compilation& basic) {
  if (!basic.compiled) return;
  const std::vector<TestVerdict> expected = run_tests(tuned);
  const std::vector<TestVerdict> actual = run_tests(basic);
  for (std::size_t index = 0; index < expected.size(); ++index) {
    if (expected[index].status == Status::limit || actual[index].status == Status::limit) continue;
    require(expected[index].status == actual[index].status, "a test has one verdict on both machines",
            expected[index].message + actual[index].message);
  }
}

}  // namespace

Depth front_end(std::string_view bytes) {
  [[maybe_unused]] static const bool has_neighbours = (write_neighbours(), true);
  const Compilation grammar(bytes);
  if (!grammar.is_confined) return Depth::skipped;
  if (!grammar.compiled) return Depth::refused;

  const compiler::Compiled& compiled = *grammar.compiled;
  if (!compiled.grammar.start) return Depth::checked;
  check_emitted(compiled);
  if (!compiled.grammar.tests.empty() && needed_externs(compiled).empty()) {
    compare_machines(grammar, Compilation(bytes, Machine::basic));
  }
  return Depth::checked;
}

}  // namespace agw::fuzz
