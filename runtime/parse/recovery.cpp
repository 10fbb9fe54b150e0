#include "runtime/parse/recovery.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "agw/detail/limits/meter.hpp"
#include "runtime/parse/acceptance.hpp"
#include "runtime/parse/failed_conditions.hpp"
#include "runtime/parse/rejection.hpp"
#include "runtime/parse/syntax_error.hpp"
#include "runtime/parse/why.hpp"

namespace agw::detail {

Recovery::Recovery(const Tables& tables, const Input& input, const ParseOptions& options, Driver& driver,
                   const RunSettings& first, std::shared_ptr<Forest> forest, Outcome& outcome)
    : tables_(tables),
      input_(input),
      options_(options),
      driver_(driver),
      settings_(first),
      forest_(std::move(forest)),
      outcome_(outcome) {}

void Recovery::after_syntax_error(SyntaxCheck& syntax, Stop stop, ScanErrors& scan) {
  Mender mender(tables_, outcome_.start, input_, syntax, std::move(stop), mends_anything());
  settings_.error_matches = &mender.matches();
  std::optional<Recognition> run;
  try {
    run = parse_mended(mender);
  } catch (const LimitReached& limit) {
    const std::string message = "no further errors were looked for: " + limit.message + remedy_of(limit);
    if (!mends_anything()) {
      outcome_.errors.front().note = message;
      return;
    }
    add_errors(mender, scan);
    const std::size_t reached = mender.stops().empty() ? 0 : mender.stops().back().failure.token.end;
    return outcome_.errors.push_back(error_at(ErrorKind::limit, input_, {reached, reached}, message));
  }

  add_errors(mender, scan);
  if (!run) return;
  if (!run->readings.empty()) return keep(std::move(*run), &mender);
  if (!mends_anything()) return explain_loss(mender, *run);
  if (run->limit) return outcome_.errors.push_back(limit_error(input_, *run));
  relax_conditions(&mender);
}

/// Nothing if a stop cannot be mended.
std::optional<Recognition> Recovery::parse_mended(Mender& mender) {
  constexpr std::uint32_t quiet_tokens = 1024;
  if (!mender.mend(quiet_tokens)) return std::nullopt;
  Recognition run = go_on(mender);
  if (run.readings.empty()) {
    const std::size_t known = mender.stops().size();
    if (!mender.mend()) return std::nullopt;
    if (mender.stops().size() > known) run = go_on(mender);
  }
  // The strict evaluator is faster, and gives the same unless an equation fails.
  if (mends_anything() && !settings_.lenient && (run.readings.empty() || run.failures > 0)) {
    settings_.lenient = true;
    run = go_on(mender);
  }
  return run;
}

Recognition Recovery::go_on(Mender& mender) {
  Checkpoints& checkpoints = driver_.checkpoints();
  if (const std::optional<std::uint32_t> change = mender.take_first_change())
    checkpoints.forget_from(*change);
  const Checkpoint* from = checkpoints.latest_before(UINT32_MAX);
  const Scanner scanner = mender.tokens().scanner_from(from != nullptr ? from->at.position + 1 : 0);
  settings_.lenient = settings_.lenient || mender.has_inserted_pattern();
  RunSettings settings = settings_;
  settings.scanner = &scanner;
  return driver_.resume(from, settings);
}

void Recovery::add_errors(const Mender& mender, ScanErrors& scan) {
  for (const Mender::Mended& stop : mender.stops()) {
    tick();
    if (&stop != &mender.stops().front())
      outcome_.errors.push_back(syntax_error(tables_, input_, stop.failure, scan, false));
    if (!stop.action.empty()) outcome_.errors.back().message += "; " + stop.action;
  }
}

/// The cause may lie in what `%error` has swallowed, so it is no error of its own.
void Recovery::explain_loss(Mender& mender, const Recognition& run) {
  FurthestFailure failure(tables_);
  const Scanner scanner = mender.tokens().scanner_from(0);
  const Recognition logged =
      run.limit ? run
                : driver_.run({.log = &failure, .scanner = &scanner, .error_matches = &mender.matches()});
  const Error cause = logged.limit ? limit_error(input_, logged) : condition_error(input_, logged, failure);
  std::string& note = outcome_.errors.back().note;
  note += fmt::format("{}there are no partial readings, because at {}:{}: {}", note.empty() ? "" : "; ",
                      cause.line, cause.column, cause.message);
}

void Recovery::after_false_condition() {
  // The error that is known already stands for an equation that has failed, unless conditions are broken too.
  std::vector<Error> known = std::exchange(outcome_.errors, {});
  if (!relax_conditions(nullptr)) outcome_.errors.insert(outcome_.errors.begin(), known.begin(), known.end());
}

/// True if it has reported a condition.
bool Recovery::relax_conditions(Mender* mender) {
  std::optional<Scanner> scanner;
  if (mender != nullptr) scanner = mender->tokens().scanner_from(0);
  const auto analyses = std::make_shared<Forest>();
  RunSettings settings{.stack = settings_.stack,
                       .lenient = true,
                       .forest = analyses.get(),
                       .scanner = scanner ? &*scanner : nullptr,
                       .error_matches = settings_.error_matches};
  Recognition run = find_cheapest(driver_, tables_, input_, options_, settings);
  if (run.readings.empty() && !run.limit && !tables_.principles.empty()) {
    settings.relaxes_all = true;
    run = find_cheapest(driver_, tables_, input_, options_, settings);
  }
  if (run.limit) outcome_.errors.push_back(limit_error(input_, run));
  if (run.readings.empty()) return false;

  if (forest_) forest_ = analyses;
  root_readings(run, *analyses);
  if (mender != nullptr) analyses->mending = mender->mending(analyses->tokens);
  const std::vector<Violation> violations = first_violations(tables_, input_, *analyses);
  for (const Violation& violation : violations) outcome_.errors.push_back(error_of(input_, violation));
  std::ranges::stable_sort(outcome_.errors, {}, &Error::offset);
  analyses->roots.clear();
  keep(std::move(run), mender);
  return !violations.empty();
}

void Recovery::keep(Recognition run, const Mender* mender) {
  if (forest_) root_readings(run, *forest_);
  outcome_.partial = take_readings(tables_, std::move(run), outcome_);
  if (!forest_) return;
  if (mender != nullptr) forest_->mending = mender->mending(forest_->tokens);
  driver_.attach_labeller_to(*forest_);
  outcome_.forest = forest_;
}

}  // namespace agw::detail
