#include "runtime/parse/rejection.hpp"

#include "runtime/engine/chart/expected.hpp"
#include "runtime/parse/failed_conditions.hpp"
#include "runtime/parse/syntax_error.hpp"

namespace agw::detail {

Error condition_error(const Input& input, const Recognition& run, const FurthestFailure& failure) {
  if (!failure.found())
    return error_at(ErrorKind::condition, input, {run.token.begin, run.token.end}, "no reading is left");
  Error error = error_at(ErrorKind::condition, input, failure.extent(), failure.message());
  error.note = failure.note();
  return error;
}

Error error_at(ErrorKind kind, const Input& input, Extent extent, std::string message) {
  return {kind,
          extent.begin,
          extent.end,
          input.line(extent.begin),
          input.column(extent.begin),
          std::move(message)};
}

Error limit_error(const Input& input, const Recognition& run) {
  return error_at(ErrorKind::limit, input, run.previous, run.limit.value());
}

Error diagnose(Driver& driver, const Tables& tables, const Input& input, const Recognition& attempt,
               bool find_condition) {
  FurthestFailure anywhere(tables);
  if (attempt.failed_late) {
    if (find_condition) driver.run({.stack = true, .log = &anywhere});
    return condition_error(input, attempt, anywhere);
  }

  const std::uint64_t budget = 10'000'000 + 4 * attempt.work + 32 * input.size();
  const Recognition bare =
      attempt.statistics.pruned == 0 ? attempt : driver.run({.bare = true, .total_work = budget});
  if (!bare.limit && bare.readings.empty()) {
    Recognition unpruned;
    std::vector<SymbolId> expected = find_expected(tables, [&](std::uint32_t kind) {
      unpruned = driver.run({.bare = true, .stop_at = bare.position, .supposed_kind = kind});
      return unpruned.expected;
    });
    unpruned.token = bare.token;
    unpruned.expected = std::move(expected);
    if (unpruned.limit) return limit_error(input, unpruned);
    if (breaks_touching(tables, unpruned.previous.end, bare.token)) {
      const Recognition touching =
          driver.run({.bare = true, .stop_at = bare.position, .supposed_touching = true});
      unpruned.fits_if_touching = is_expected(tables, bare.token.kind, touching.expected);
    }
    ScanErrors scan(tables, input, driver.closings(), driver.syntax_context().get());
    return syntax_error(tables, input, unpruned, scan);
  }

  if (find_condition) driver.run({.log = &anywhere});
  Error error = condition_error(input, attempt, anywhere);
  if (bare.limit)
    error.message += " (the syntax of the whole input was not checked: that would take too long)";
  if (bare.limit || !anywhere.has_rivals()) return error;

  Forest forest;
  const Recognition recorded = driver.run({.bare = true, .forest = &forest, .total_work = budget});
  if (recorded.limit) return error;
  const CompleteParses parses(tables, forest, recorded.readings.front().node);
  FurthestFailure in_a_parse(tables, &parses);
  driver.run({.log = &in_a_parse});
  return in_a_parse.found() ? condition_error(input, attempt, in_a_parse) : error;
}

}  // namespace agw::detail
