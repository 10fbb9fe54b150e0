// A grammar that `agw import` has converted, and what it makes of sentences.
#pragma once

#include <string>
#include <vector>

#include "tests/support/run.hpp"

namespace agw::test {

/// A sentence, and its number of trees.
using Counts = std::vector<std::pair<std::string, int>>;

class Imported {
 public:
  /// Asserts that the import succeeds, and that the result passes `agw check`.
  Imported(const std::string& file_name, const std::string& bytes, std::vector<std::string> options = {});

  std::string text;
  std::string warnings;
  std::string check_warnings;

  /// The JSON output.
  std::string parse(const std::string& sentence, std::vector<std::string> options = {}) const;

  /// Asserts them all, in one run of `agw test`.
  void check_counts(const Counts& counts) const;

 private:
  ScratchFolder folder_;
};

/// Asserts that each source is refused with a diagnostic that starts as given, after the file's name.
void check_refusals(const std::string& file_name,
                    const std::vector<std::pair<std::string, std::string>>& cases);

}  // namespace agw::test
