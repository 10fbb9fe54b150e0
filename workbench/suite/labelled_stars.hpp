// `--labels`: reads the comments of starred sentences as `violates`, and scores each principle.
#pragma once

#include "runtime/base/json/writer.hpp"
#include "workbench/suite/suite.hpp"
#include "workbench/suite/test_runner.hpp"

namespace agw::workbench {

/// Changes the tests of the sentences that have a label. A name that is no principle is left out, with one
/// warning, unless the comment reads as prose.
void apply_labels(std::vector<Sentence>& sentences, const Tables& tables, Diagnostics& diagnostics);

class PrincipleScores {
 public:
  explicit PrincipleScores(const Tables& tables) : tables_(tables), counts_(tables.principles.size()) {}

  /// A test counts for each principle that it lists.
  void add(const Test& test, const TestResult& result);
  std::string table() const;
  /// Writes an array, with an object for each principle.
  void write_json(JsonWriter& json) const;

 private:
  struct Counts {
    std::size_t labelled = 0;
    std::size_t rejected = 0;
    std::size_t explained = 0;
  };

  const Tables& tables_;
  IdVector<PrincipleId, Counts> counts_;
  Counts total_;
};

}  // namespace agw::workbench
