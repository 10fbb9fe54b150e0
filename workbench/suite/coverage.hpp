// `--coverage`: which alternatives the tests use, and which conditions and reports they trip.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "compiler/interpret/interpreter.hpp"
#include "runtime/base/json/writer.hpp"
#include "workbench/suite/case_parser.hpp"

namespace agw::workbench {

/// What one test has touched.
struct Footprint {
  std::set<ProductionId> alternatives;  ///< In any of its trees.
  std::set<Span> conditions;            ///< False for some phrase. Of a report: raised.
};

/// Each thread needs its own. The grammar must outlive it.
class FootprintTaker final : private Evaluator {
 public:
  FootprintTaker(const Compiled& compiled, TestSetup setup);

  /// Nothing for a file that cannot be read.
  Footprint take(const TestCase& chosen);

 private:
  bool run(ActionId action, Frame& frame) const override;
  Value initial_value(GlobalId global, Context& context) const override;

  const Compiled& compiled_;
  Interpreter interpreter_;
  CaseParser parser_;
  mutable std::set<ConditionId> tripped_;
};

struct CoverageItem {
  enum class Kind { alternative, condition, report };

  Kind kind = Kind::alternative;
  Span span;
  std::string text;
  std::size_t tests = 0;
};

/// It leaves out the standard library, and the entries of lexicons.
class Coverage {
 public:
  Coverage(const Grammar& grammar, const Sources& sources, const std::string& stdlib_folder);

  void add(const Footprint& footprint);
  /// In the order of the source.
  std::vector<CoverageItem> items() const;

 private:
  void add_conditions(const Sequence& sequence, const Sources& sources);

  std::set<FileId> files_;
  std::map<ProductionId, CoverageItem> alternatives_;
  std::map<Span, CoverageItem> conditions_;
};

/// What no test touches, and then the totals.
std::string coverage_text(const Coverage& coverage, const Sources& sources);
/// Writes an array of all the items.
void write_coverage_json(JsonWriter& json, const Coverage& coverage, const Sources& sources);
/// A tracefile, as `genhtml` and editors read it. Each item is a branch of its line.
std::string coverage_lcov(const Coverage& coverage, const Sources& sources);

}  // namespace agw::workbench
