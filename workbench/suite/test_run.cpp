#include "workbench/suite/test_run.hpp"

#include <algorithm>
#include <memory>

#include "workbench/suite/in_order.hpp"

namespace agw::workbench {
namespace {

struct Findings {
  TestResult result;
  Observation observed;
  Footprint footprint;
};

}  // namespace

TestRun run_cases(const Compiled& compiled, const Sources& sources, std::span<const TestCase> cases,
                  const TestRunOptions& options,
                  const std::function<void(const TestResult&, const TestRun&)>& report) {
  TestRun run{PrincipleScores(compiled.tables)};
  if (options.measures_coverage) run.coverage.emplace(compiled.grammar, sources, options.stdlib_folder);
  if (cases.empty()) return run;

  const TestSetup& setup = options.setup;
  std::vector<Findings> findings(cases.size());
  const auto make_worker = [&]() -> Worker {
    const auto runner = std::make_shared<TestRunner>(compiled, setup);
    const auto taker =
        options.measures_coverage ? std::make_shared<FootprintTaker>(compiled, setup) : nullptr;
    return [&, runner, taker](std::size_t index) {
      findings[index].result = runner->run(cases[index]);
      if (options.keeps_records) findings[index].observed = runner->observe(cases[index]);
      if (taker) findings[index].footprint = taker->take(cases[index]);
      return true;
    };
  };
  work_in_order(cases.size(), options.jobs, make_worker, [&](std::size_t index) {
    auto [result, observed, footprint] = std::move(findings[index]);
    ++(result.status == Status::fine ? run.passed : run.failed);
    run.status = std::max(run.status, result.status);
    run.by_principle.add(cases[index].test, result);
    if (options.keeps_records)
      run.records.push_back(make_record(cases[index], result, std::move(observed), compiled, sources));
    if (run.coverage) run.coverage->add(footprint);
    report(result, run);
  });
  return run;
}

}  // namespace agw::workbench
