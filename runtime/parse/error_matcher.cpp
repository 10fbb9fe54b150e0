#include "runtime/parse/error_matcher.hpp"

#include <algorithm>

#include "agw/detail/limits/meter.hpp"

namespace agw::detail {
namespace {

/// Of the matches at one place, unless that is the end of the input. docs/limits.md publishes it.
constexpr std::size_t most_repeats = 100;

}  // namespace

ErrorMatcher::ErrorMatcher(const Tables& tables, SyntaxCheck& syntax, Distances& distances,
                           MendedTokens& tokens)
    : tables_(tables),
      syntax_(syntax),
      chart_(syntax.chart()),
      distances_(distances),
      tokens_(tokens),
      error_(tables.scanner.kinds[tables.error_kind].front()),
      followers_(tables.scanner.kinds.size()),
      verdicts_(tables.scanner.kinds.size()) {
  // The basic machine has no lookaheads, and only saves less time.
  if (tables.machine == Machine::basic) {
    for (std::size_t kind = 0; kind < verdicts_.size(); ++kind) followers_.insert(kind);
    return;
  }
  const auto add = [&](const Edge& edge) {
    if (edge.step.symbol == error_) followers_ |= tables.lookaheads[tables.states[edge.target].lookahead];
  };
  for (const State& state : tables.states) std::ranges::for_each(state.edges, add);
  for (const Entry& entry : tables.symbols[error_].entries) add(entry.edge);
}

std::optional<Repair> ErrorMatcher::find(const Prefix& stop, MendedTokens::Reader reader) {
  stop_ = stop;
  surveyed_.resize(stop.size + 1);
  if (!last_seen_.empty() && !any_can_resume(tokens_.at(stop.size))) return std::nullopt;

  Repair repair;
  std::vector<std::size_t> last_seen(verdicts_.size());
  for (;;) {
    tick();
    const Token token = tokens_.read(reader);
    tokens_.forget_unclosed(reader);
    if (resume_with(token, repair, std::exchange(last_seen[token.kind], token.begin + 1) == 0)) break;
    repair.skipped.push_back(token);
    if (token.kind != Token::end_of_input) continue;
    last_seen_ = std::move(last_seen);
    return std::nullopt;
  }
  repair.rest = std::move(reader);
  return repair;
}

/// Spares each later error the way to the end of the input, when `--recover` mends what `%error` cannot.
bool ErrorMatcher::any_can_resume(const Token& next) {
  for (std::uint32_t kind = 0; kind < last_seen_.size(); ++kind) {
    Repair ignored;
    if (last_seen_[kind] > next.begin && resume_with({next.begin, next.begin, kind}, ignored, true))
      return true;
  }
  return false;
}

/// Completes the repair, if the parse can resume with the token after those that the repair has skipped.
bool ErrorMatcher::resume_with(const Token& token, Repair& repair, bool is_new_kind) {
  const auto matches_once = [&](const Prefix& start) { return match(start, token, repair, false); };
  if (!followers_.contains(token.kind)) return false;
  if (is_new_kind) {
    const Prefix* nearest = latest_start(of_any_kind_, [](const Prefix&) { return true; });
    if (nearest != nullptr && match(*nearest, token, repair, true)) return true;
  }
  // A `~` can make a token fit at one place and not at another, so an old verdict is checked.
  const Prefix* start = latest_start(verdicts_[token.kind], matches_once);
  return start != nullptr && matches_once(*start);
}

template <class Test>
const Prefix* ErrorMatcher::latest_start(Verdict& verdict, Test resumes) {
  for (std::uint32_t size = stop_.size + 1; size-- > verdict.tried;) {
    tick();
    if (!surveyed_[size]) survey(size);
    const auto start = starts_.find(size);
    if (start == starts_.end() || !resumes(start->second)) continue;
    verdict.latest = size;
    break;
  }
  verdict.tried = stop_.size + 1;
  if (!verdict.latest) verdict.fruitless = verdict.tried;
  return verdict.latest ? &starts_.at(*verdict.latest) : nullptr;
}

/// Finds the starts from the checkpoint before this size up to it.
void ErrorMatcher::survey(std::uint32_t size) {
  for (Prefix prefix = size == stop_.size ? stop_ : syntax_.prefix(syntax_.first_near(size));;) {
    const Token next = tokens_.at(prefix.size);
    SharedColumn column = chart_.column(prefix, next, Lookahead::spares_error);
    if (chart_.waits_for(*column, error_)) starts_.emplace(prefix.size, prefix);
    surveyed_[prefix.size] = true;
    if (prefix.size == size) return;
    prefix = {std::move(column), next, prefix.size + 1};
  }
}

/// Where it `repeats`, empty matches may follow the first, as long as each brings the end of a sentence
/// nearer.
bool ErrorMatcher::match(const Prefix& start, const Token& token, Repair& repair, bool repeats) {
  const Token empty{token.begin, token.begin, tables_.error_kind};
  Token first = empty;
  if (!repair.skipped.empty()) first = {repair.skipped.front().begin, repair.skipped.back().end, empty.kind};
  if (start.size < stop_.size) {
    first.begin = tokens_.at(start.size).begin;
    if (repair.skipped.empty()) first.end = stop_.last.end;
  }
  const auto to_end = [&](const Prefix& prefix) {
    const SharedColumn open = chart_.open_column(prefix);
    return open ? distances_.from(*open, Token::end_of_input) : Distances::never;
  };

  repair.added.assign(1, first);
  Prefix prefix = chart_.extended(start, first);
  while (!chart_.fits(prefix, token)) {
    const bool has_most = repair.added.size() == most_repeats && token.kind != Token::end_of_input;
    if (!repeats || has_most || !chart_.fits(prefix, empty)) return false;
    const Prefix longer = chart_.extended(prefix, empty);
    if (to_end(longer) >= to_end(prefix)) return false;
    prefix = longer;
    repair.added.push_back(empty);
  }
  repair.kept = start.size;
  repair.resumed = token;
  repair.prefix = std::move(prefix);
  return true;
}

void ErrorMatcher::forget_after(std::uint32_t kept) {
  const std::uint32_t sizes = kept + 1;
  starts_.erase(starts_.lower_bound(sizes), starts_.end());
  surveyed_.resize(std::min<std::size_t>(surveyed_.size(), sizes));
  const auto forget = [&](Verdict& verdict) {
    verdict.fruitless = std::min(verdict.fruitless, sizes);
    verdict.tried = std::min(verdict.tried, sizes);
    if (verdict.latest >= sizes) verdict = {verdict.fruitless, verdict.fruitless};
  };
  std::ranges::for_each(verdicts_, forget);
  forget(of_any_kind_);
}

}  // namespace agw::detail
