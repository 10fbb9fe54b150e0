#include "workbench/suite/test_case.hpp"

#include "workbench/suite/path_pattern.hpp"

namespace agw::workbench {

std::vector<TestCase> cases_of(const Test& test, const Sources& sources) {
  if (!test.from_files) return {{test}};
  const std::filesystem::path folder = std::filesystem::path(sources[test.span.file].path).parent_path();
  std::vector<TestCase> cases;
  for (const std::string& name : find_files(folder, test.input))
    cases.push_back({test, TestOrigin::file, name, (folder / name).generic_string()});
  if (cases.empty()) cases.push_back({test, TestOrigin::file});
  return cases;
}

}  // namespace agw::workbench
