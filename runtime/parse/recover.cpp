#include "runtime/parse/recover.hpp"

#include "runtime/chart/recovery.hpp"
#include "runtime/parse/rejection.hpp"
#include "runtime/parse/syntax_error.hpp"

namespace agw {

void recover(Chart& chart, const Tables& tables, const Input& input, Outcome& outcome) {
  Repair repair;
  try {
    repair = Recovery(chart, chart.all_tokens()).run();
  } catch (const LimitReached& limit) {
    outcome.errors.front().note = "no further errors were looked for: " + limit.message;
    return;
  }
  ScanErrors scan(tables, input, chart.closings());
  for (std::size_t index = 0; index < repair.failures.size(); ++index) {
    // The first is worded again only so that no later one is blamed on the same unfinished token.
    Error error = syntax_error(tables, input, repair.failures[index], scan, false);
    if (index > 0) outcome.errors.push_back(std::move(error));
  }
  if (repair.tokens.empty()) return;
  for (Reading& reading : chart.run({.tokens = &repair.tokens}).readings)
    outcome.partial.push_back(std::move(reading.values));
}

}  // namespace agw
