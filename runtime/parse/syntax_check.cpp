#include "runtime/parse/syntax_check.hpp"

#include "runtime/engine/chart/expected.hpp"

namespace agw::detail {

void SyntaxCheck::begin(const Driver& first, bool stack, std::uint64_t total_work) {
  clear();
  driver_.share_input_with(first);
  const Checkpoints& earlier = first.checkpoints();
  uses_stack_ = stack;
  total_work_ = total_work;
  // The oldest leaves most room for a match of `%error` that begins before the stop.
  const auto seed = std::ranges::find_if(earlier, &Checkpoint::holds_all_syntax);
  if (seed != earlier.end()) driver_.adopt_syntax_of(*seed);
}

void SyntaxCheck::clear() {
  driver_.forget_input();
  tokens_.reset();
  limited_.reset();
  is_at_end_ = false;
}

/// A match of `%error` can begin anywhere.
std::size_t SyntaxCheck::most_checkpoints() const {
  return tables_.error_kind != 0 ? SIZE_MAX : 16;
}

Recognition SyntaxCheck::run_from(const Checkpoint* checkpoint, RunSettings settings) {
  std::optional<Scanner> view;
  if (tokens_)
    settings.scanner = &view.emplace(tokens_->view_from(checkpoint ? checkpoint->at.position + 1 : 0));
  settings.bare = true;
  Recognition run = driver_.resume(checkpoint, settings);
  if (run.limit) limited_ = run;
  return run;
}

std::optional<Stop> SyntaxCheck::next_stop(std::uint32_t pause_at) {
  if (is_at_end_) return std::nullopt;
  const Checkpoints& checkpoints = driver_.checkpoints();
  Recognition run =
      run_from(checkpoints.latest_before(UINT32_MAX), {.stack = uses_stack_,
                                                       .total_work = std::exchange(total_work_, UINT64_MAX),
                                                       .checkpoint_interval = Stack::audit_interval / 2,
                                                       .most_checkpoints = most_checkpoints(),
                                                       .pause_at = pause_at});
  const auto has_stopped = [&] { return run.readings.empty() && !run.limit && !run.paused; };
  // The stack may have gone past the true stop, and then a checkpoint of its own may be too late.
  for (bool is_exact = !run.needs_second_run && !run.dropped_goes_further; has_stopped() && !is_exact;) {
    const Checkpoint* from = checkpoints.latest_before(run.position);
    run = run_from(from, {});
    is_exact = from == nullptr || run.position > from->at.position;
  }
  is_at_end_ = !run.readings.empty();
  if (!has_stopped()) return std::nullopt;

  Stop stop{{.token = run.token, .position = run.position}, prefix(run.position)};
  const Token& token = run.token;
  stop.failure.expected = chart_.expected(stop.prefix, token);
  if (const std::size_t end = stop.prefix.last.end; run.position > 0 && breaks_touching(tables_, end, token))
    stop.failure.fits_if_touching = chart_.fits(stop.prefix, {end, token.end, token.kind});
  return stop;
}

Prefix SyntaxCheck::prefix(std::uint32_t size) {
  if (size == 0) return {};
  const Recognition run = run_from(driver_.checkpoints().latest_before(size), {.stop_at = size - 1});
  if (run.limit) throw LimitReached{*run.limit};
  return {driver_.last_column(), run.token, size};
}

std::uint32_t SyntaxCheck::first_near(std::uint32_t size) {
  const Checkpoint* checkpoint = driver_.checkpoints().latest_before(size);
  return checkpoint != nullptr ? checkpoint->at.position + 1 : 0;
}

MendedTokens& SyntaxCheck::keep_tokens(const Stop& first) {
  const Scanner fresh = driver_.fresh_scanner();
  const Checkpoint* from = driver_.checkpoints().latest_before(first.prefix.size);
  if (from == nullptr) return tokens_.emplace(tables_.scanner, fresh, fresh, std::nullopt, 0);
  return tokens_.emplace(tables_.scanner, fresh, *from->scanner, from->at.next, from->at.position);
}

void SyntaxCheck::go_on_after(const Repair& repair) {
  driver_.checkpoints().forget_from(repair.kept);
  const Prefix& prefix = repair.prefix;
  is_at_end_ = repair.resumed.kind == Token::end_of_input;
  if (is_at_end_ || prefix.size == 0) return;
  driver_.checkpoints().add({.at = {prefix.size, {prefix.last.begin, prefix.last.end}, repair.resumed},
                             .column = chart_.column(prefix, repair.resumed)},
                            most_checkpoints());
}

}  // namespace agw::detail
