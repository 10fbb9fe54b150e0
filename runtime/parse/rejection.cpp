#include "runtime/parse/rejection.hpp"

#include "runtime/parse/failed_conditions.hpp"

namespace agw::detail {
namespace {

/// Whether the site is that of the start symbol, complete and over the whole input.
bool is_whole_parse(const Tables& tables, SymbolId start, const Site& site, const Recognition& run) {
  const Rule& rule = tables.rules[site.rule];
  return rule.left == start && site.dot == rule.steps.size() && site.origin == 0 &&
         site.end == run.position && run.token.kind == Token::end_of_input;
}

}  // namespace

Error condition_error(const Input& input, const Recognition& run, const FurthestFailure& failure) {
  if (!failure.found())
    return error_at(ErrorKind::condition, input, {run.token.begin, run.token.end}, "no reading is left");
  Error error = error_at(ErrorKind::condition, input, failure.extent(), failure.message());
  error.note = failure.note();
  return error;
}

Error error_at(ErrorKind kind, const Input& input, Extent extent, std::string message) {
  return {.kind = kind,
          .offset = extent.begin,
          .end_offset = extent.end,
          .line = input.line(extent.begin),
          .column = input.column(extent.begin),
          .message = std::move(message),
          .end_line = input.line(extent.end),
          .end_column = input.column(extent.end)};
}

Error limit_error(const Input& input, const Recognition& run) {
  return error_at(ErrorKind::limit, input, run.previous, run.limit.value());
}

Error error_of(const Input& input, const Violation& violation) {
  Error error =
      error_at(ErrorKind::condition, input, {violation.offset, violation.end_offset}, violation.message);
  error.note = violation.note;
  return error;
}

std::uint64_t work_for_syntax(const Input& input, const Recognition& attempt) {
  return 10'000'000 + 4 * attempt.work + 32 * input.size();
}

Error find_false_condition(Driver& driver, const Tables& tables, const Input& input,
                           const Recognition& attempt, Forest* forest, bool is_checked) {
  const Checkpoint* from = driver.checkpoints().latest_before(UINT32_MAX);
  // The chart cannot take over a stack whose steps went into a trace, and nothing below reads one.
  if (forest != nullptr && forest->trace) forest = nullptr;
  FurthestFailure anywhere(tables);
  if (attempt.failed_late) {
    if (forest != nullptr) {
      driver.resume(from, {.forest = forest, .log = &anywhere});
    } else {
      driver.run({.stack = attempt.statistics.stack_tokens > 0, .log = &anywhere});
    }
    return condition_error(input, attempt, anywhere);
  }

  // No failure lies before a checkpoint that is unpruned, so the log misses nothing.
  while (from != nullptr && !from->is_unpruned) from = driver.checkpoints().latest_before(from->at.position);
  const Recognition logged = driver.resume(from, {.refines = false, .forest = forest, .log = &anywhere});
  Error error = condition_error(input, logged, anywhere);
  if (!is_checked)
    error.message += " (the syntax of the whole input was not checked: that would take too long)";
  if (!is_checked || !anywhere.has_rivals() ||
      is_whole_parse(tables, driver.start_symbol(), anywhere.site(), logged))
    return error;

  Forest bare;
  const Recognition recorded =
      driver.run({.bare = true, .forest = &bare, .total_work = work_for_syntax(input, logged)});
  if (recorded.limit) return error;
  const CompleteParses parses(tables, bare, recorded.readings.front().node);
  FurthestFailure in_a_parse(tables, &parses);
  driver.run({.refines = false, .log = &in_a_parse});
  return in_a_parse.found() ? condition_error(input, attempt, in_a_parse) : error;
}

}  // namespace agw::detail
