// One input with what is expected of it: a `test` declaration, a line of a suite, or a file of a `test from`.
#pragma once

#include <string>
#include <vector>

#include "agw/tree_count.hpp"
#include "compiler/forms/grammar/grammar.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

enum class TestOrigin { declaration, suite, file };

struct TestCase {
  const Test& test;
  TestOrigin origin = TestOrigin::declaration;
  /// Of a file: its path as the pattern has it, and from the current folder. Both are empty if the pattern
  /// matches nothing, which fails the test.
  std::string name;
  std::string path;
};

/// Of a test that expects trees.
inline TreeCount expected_count(const Test& test) {
  return test.tree_count == "infinite" ? TreeCount{true, ""} : TreeCount{false, test.tree_count};
}

/// The cases of a declaration, which must outlive them: one, or one for each file of a `test from`.
std::vector<TestCase> cases_of(const Test& test, const Sources& sources);

}  // namespace agw::workbench
