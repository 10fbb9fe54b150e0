// Runs a list of test cases on several threads, and gathers what the command is to report.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "workbench/suite/coverage.hpp"
#include "workbench/suite/labelled_stars.hpp"
#include "workbench/suite/test_record.hpp"

namespace agw::workbench {

struct TestRunOptions {
  TestSetup setup;
  std::uint64_t jobs = 1;  ///< 0 for every core. The number changes no result.
  bool keeps_records = false;
  bool measures_coverage = false;
  std::string stdlib_folder;  ///< Whose files the coverage leaves out.
};

struct TestRun {
  PrincipleScores by_principle;
  std::size_t passed = 0;
  std::size_t failed = 0;
  Status status = Status::fine;
  std::vector<TestRecord> records;
  std::optional<Coverage> coverage;
};

/// `report` hears of each result as soon as those before it are known, with the run so far.
TestRun run_cases(const Compiled& compiled, const Sources& sources, std::span<const TestCase> cases,
                  const TestRunOptions& options,
                  const std::function<void(const TestResult&, const TestRun&)>& report);

}  // namespace agw::workbench
