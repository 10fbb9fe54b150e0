// `--json`: a run of tests as data, which a later run can read as its baseline.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "runtime/base/json/writer.hpp"
#include "workbench/suite/test_runner.hpp"

namespace agw::workbench {

/// It rises when a member changes its meaning or goes. New members leave it alone.
inline constexpr std::int64_t test_record_version = 1;

struct TestRecord {
  std::string file;
  std::uint32_t line = 0;
  std::string input;  ///< Its text or, if `is_file`, its path as the pattern has it.
  bool is_file = false;
  std::string setup;     ///< Its own start symbol and settings, as in `Expr, strict = false`.
  std::string expected;  ///< As in `rejected`, `2 trees` or `violates case | theta`.
  std::optional<bool> expects_acceptance;
  bool passed = false;
  std::optional<std::string> message;  ///< Why it failed.
  Observation observed;
};

TestRecord make_record(const TestCase& chosen, const TestResult& result, Observation observed,
                       const Compiled& compiled, const Sources& sources);

/// Writes `version`, `tests` and `totals` into an open object.
void write_records_json(JsonWriter& json, std::span<const TestRecord> records);

/// What `write_records_json` has written. Throws CommandError.
std::vector<TestRecord> read_records(const std::string& path);

}  // namespace agw::workbench
