#include "workbench/suite/labelled_stars.hpp"

#include <algorithm>
#include <set>

#include "runtime/base/text/suggest.hpp"
#include "workbench/suite/score_table.hpp"

namespace agw::workbench {

void apply_labels(std::vector<Sentence>& sentences, const Tables& tables, Diagnostics& diagnostics) {
  std::vector<std::string> known;
  for (const PrincipleInfo& principle : tables.principles) known.push_back(principle.name);

  std::set<std::string> reported;
  for (auto& [test, label, has_prose] : sentences) {
    for (const std::string& name : label) {
      const PrincipleId id(std::ranges::find(known, name) - known.begin());
      if (id.index < known.size()) {
        test.expectation = Test::Expectation::violates;
        if (std::ranges::count(test.principles, id) == 0) test.principles.push_back(id);
      } else if ((label.size() > 1 || !has_prose) && reported.insert(name).second) {
        diagnostics
            .warning("unknown-label", test.span,
                     "the label `" + name + "` names no principle, and is ignored")
            .help(suggest_or(name, known, "declare it with `principle`"));
      }
    }
  }
}

void PrincipleScores::add(const Test& test, const TestResult& result) {
  const auto count = [&](Counts& counts) {
    ++counts.labelled;
    if (result.status == Status::fine || result.is_misexplained) ++counts.rejected;
    if (result.status == Status::fine) ++counts.explained;
  };
  for (const PrincipleId principle : test.principles) count(counts_[principle]);
  if (!test.principles.empty()) count(total_);
}

std::string PrincipleScores::table() const {
  std::vector<std::vector<std::string>> rows{{"principle", "labelled", "rejected", "explained"}};
  const auto add_row = [&](const std::string& name, const Counts& counts) {
    rows.push_back({name, std::to_string(counts.labelled), std::to_string(counts.rejected),
                    std::to_string(counts.explained)});
  };
  for (const PrincipleId id : counts_.ids()) add_row(tables_.principles[id].name, counts_[id]);
  add_row("all", total_);
  return score_table(rows);
}

void PrincipleScores::write_json(JsonWriter& json) const {
  json.array(counts_.ids(), [&](PrincipleId id) {
    json.begin_object()
        .key("principle")
        .string(tables_.principles[id].name)
        .key("labelled")
        .number(counts_[id].labelled);
    json.key("rejected")
        .number(counts_[id].rejected)
        .key("explained")
        .number(counts_[id].explained)
        .end_object();
  });
}

}  // namespace agw::workbench
