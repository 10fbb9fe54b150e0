#include "runtime/parse/recovery.hpp"

#include <fmt/core.h>

#include "agw/detail/limits/meter.hpp"
#include "runtime/parse/failed_conditions.hpp"
#include "runtime/parse/rejection.hpp"
#include "runtime/parse/syntax_error.hpp"

namespace agw::detail {

void recover(Driver& driver, const Tables& tables, const Input& input, Outcome& outcome) {
  Repair repair;
  try {
    repair = driver.repair();
  } catch (const LimitReached& limit) {
    outcome.errors.front().note = "no further errors were looked for: " + limit.message + remedy_of(limit);
    return;
  }
  ScanErrors scan(tables, input, driver.closings(), driver.syntax_context().get());
  for (std::size_t index = 0; index < repair.failures.size(); ++index) {
    tick();
    // The first error is in the outcome already. It is worded again so that `scan` does not blame a later one
    // on the same unfinished token.
    Error error = syntax_error(tables, input, repair.failures[index], scan, false);
    if (index > 0) outcome.errors.push_back(std::move(error));
  }
  if (repair.tokens.empty()) return;
  Recognition mended = driver.run({.tokens = &repair.tokens});
  for (Reading& reading : mended.readings) outcome.partial.push_back(std::move(reading.values));
  if (!outcome.partial.empty()) return;

  // The cause may lie in what `%error` has swallowed, so it is no error of its own.
  FurthestFailure failure(tables);
  if (!mended.limit) driver.run({.log = &failure, .horizon = 0, .tokens = &repair.tokens});
  const Error cause = mended.limit ? limit_error(input, mended) : condition_error(input, mended, failure);
  std::string& note = outcome.errors.back().note;
  note += fmt::format("{}there are no partial readings, because at {}:{}: {}", note.empty() ? "" : "; ",
                      cause.line, cause.column, cause.message);
}

}  // namespace agw::detail
