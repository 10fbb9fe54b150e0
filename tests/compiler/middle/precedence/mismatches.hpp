// Counts the failures of a survey.
#pragma once

#include <string>

namespace agw::test {

/// Keeps the shortest of many failures, which is the easiest to understand.
struct Mismatches {
  int count = 0;
  std::string shortest;

  void add(const std::string& report) {
    if (count++ == 0 || report.size() < shortest.size()) shortest = report;
  }
};

}  // namespace agw::test
