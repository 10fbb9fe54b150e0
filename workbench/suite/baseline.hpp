// `--baseline`: what has changed between two runs of the tests.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "workbench/suite/test_record.hpp"

namespace agw::workbench {

/// A test that is new has no `before`, and one that is gone has no `now`.
struct TestChange {
  const TestRecord* before = nullptr;
  const TestRecord* now = nullptr;
};

/// A test is known by its input and its setup, so moving it changes nothing. The records must outlive the
/// result, which is in the order of `now`, and ends with the tests that are gone.
std::vector<TestChange> find_changes(std::span<const TestRecord> before, std::span<const TestRecord> now);

std::string changes_text(std::span<const TestChange> changes);
/// Writes an array.
void write_changes_json(JsonWriter& json, std::span<const TestChange> changes);

}  // namespace agw::workbench
