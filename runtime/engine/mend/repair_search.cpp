#include "runtime/engine/mend/repair_search.hpp"

#include <algorithm>

#include "agw/detail/limits/meter.hpp"
#include "runtime/engine/derive/lenient_evaluator.hpp"
#include "runtime/engine/mend/race.hpp"

namespace agw::detail {
namespace {

// docs/limits.md publishes these.
constexpr std::size_t spare_tries = 64;  ///< Beyond two for each token that is to be inserted.
constexpr std::size_t most_detour = 2;   ///< The tokens by which guards may make a repair dearer.
constexpr std::size_t most_skips = 16;

}  // namespace

std::optional<Repair> RepairSearch::find(const Prefix& prefix, const MendedTokens::Reader& reader,
                                         std::size_t open_brackets) {
  prefix_ = prefix;
  open_ = chart_.open_column(prefix);
  start_ = ahead_ = reader;
  open_brackets_ = open_brackets;
  coming_.clear();
  distance_by_kind_.clear();
  found_.clear();
  if (!open_ || distances_.from(*open_, Token::end_of_input) == Distances::never) return std::nullopt;

  // The caller can give up tokens of the prefix instead, unless it has none.
  std::size_t first = 0;
  for (std::size_t skips = 0; found_.empty(); ++skips) {
    if (!has_token(first) || (skips == most_skips && prefix.size > 0)) return std::nullopt;
    const std::size_t cheapest = cheapest_deletion(first);
    const std::size_t least = least_cost(cheapest);
    for (std::size_t cost = least; cost <= least + most_detour && found_.empty(); ++cost) {
      for (std::size_t deleted = first; deleted <= cost && has_token(deleted); ++deleted) {
        if (least_cost(deleted) <= cost) add_repairs(deleted, cost - deleted);
      }
    }
    first = cheapest + 1;
  }

  const auto rank = [&](const Repair& repair) {
    return std::pair(inserts_pattern(repair), repair.skipped.size());
  };
  std::ranges::stable_sort(found_, {}, rank);
  if (start_.layout) add_lost_first_tokens();
  return std::move(found_[furthest_going(chart_, tokens_, found_)]);
}

bool RepairSearch::inserts_pattern(const Repair& repair) const {
  return std::ranges::any_of(repair.inserted,
                             [&](SymbolId terminal) { return has_pattern(tables_, terminal); });
}

/// A line that has lost its first token, and not the space after it, is indented wrongly. With that token
/// back in its place the layout would have made no INDENT and no error, so the insertion is the only change
/// to the text. These repairs come last: they are taken only where they go further than all others.
void RepairSearch::add_lost_first_tokens() {
  const LayoutTables& layout = tables_.scanner.layout;
  const Token stop = coming(0);
  const bool is_between_levels = stop.kind == Token::lexical_error && stop.begin == stop.end;
  const Repair& least = found_.front();
  if ((stop.kind != layout.indent && !is_between_levels) || least.skipped.size() + least.added.size() > 1)
    return;

  add_repairs(1, 1);
  if (!is_between_levels) return;
  // The line has been left in the inner of the two blocks, and may belong to the outer.
  const auto dedent = std::ranges::find(distances_.insertable(), layout.dedent, &Distances::Insertable::kind);
  if (dedent != distances_.insertable().end()) add_repairs(1, 2, &*dedent);
}

const Token& RepairSearch::coming(std::size_t index) {
  while (index >= coming_.size()) coming_.push_back(tokens_.read(ahead_));
  return coming_[index];
}

/// The end of input counts as one. There must be a token before `index`.
bool RepairSearch::has_token(std::size_t index) {
  return index == 0 || coming(index - 1).kind != Token::end_of_input;
}

std::size_t RepairSearch::least_cost(std::size_t deleted) {
  tick();
  const std::uint32_t kind = coming(deleted).kind;
  const auto [known, is_new] = distance_by_kind_.emplace(kind, Distances::never);
  if (is_new && kind != Token::lexical_error) known->second = distances_.from(*open_, kind);
  return deleted + known->second;
}

/// It looks no further than the cost of the repair, which is what keeps a run of garbage linear.
std::size_t RepairSearch::cheapest_deletion(std::size_t at_least) {
  std::size_t best = at_least;
  std::size_t least = least_cost(best);
  for (std::size_t deleted = at_least + 1; deleted < least && has_token(deleted); ++deleted) {
    if (least_cost(deleted) < least) least = least_cost(best = deleted);
  }
  return best;
}

/// The tokens that can begin an insertion of `count` tokens before one of the kind. The best is the last.
std::vector<const Distances::Insertable*> RepairSearch::first_steps(const Prefix& prefix, std::uint32_t kind,
                                                                    std::size_t count) {
  std::vector<const Distances::Insertable*> steps;
  if (count == 0) return steps;
  const SharedColumn open = prefix.size == prefix_.size ? open_ : chart_.open_column(prefix);
  if (!open) return steps;
  for (const Distances::Insertable& token : distances_.insertable()) {
    if (distances_.after(*open, token.terminal, kind) < count) steps.push_back(&token);
  }
  std::ranges::reverse(steps);
  return steps;
}

/// Finds, depth first, the repairs that delete so many tokens and insert `count`. Those begin with `first`,
/// if it is given.
void RepairSearch::add_repairs(std::size_t deleted, std::size_t count, const Distances::Insertable* first) {
  const Token resumed = coming(deleted);
  const std::size_t offset = prefix_.size == 0 ? coming(0).begin : prefix_.last.end;
  std::vector<Choice> path{{prefix_, {}, first_steps(prefix_, resumed.kind, count)}};
  if (first != nullptr)
    std::erase_if(path.front().untried, [&](const auto* token) { return token != first; });
  for (std::size_t tries = 2 * count + spare_tries; !path.empty();) {
    Choice& choice = path.back();
    if (path.size() == count + 1) {
      if (Prefix whole = chart_.extended(choice.prefix, resumed); chart_.last_fits(whole)) {
        add_repair(path, deleted, std::move(whole.before));
        if (count > 0 && is_unbeatable(found_.back())) return;
        // A long insertion has many rivals that differ only near its end, and each would be a copy of it.
        tries -= std::min(tries, count / 2);
      }
    }
    if (choice.untried.empty() || tries == 0) {
      path.pop_back();
      continue;
    }
    --tries;
    const Distances::Insertable& token = *choice.untried.back();
    choice.untried.pop_back();
    const Prefix longer = chart_.extended(choice.prefix, {offset, offset, token.kind});
    path.push_back({longer, token.terminal, first_steps(longer, resumed.kind, count - path.size())});
  }
}

void RepairSearch::add_repair(std::span<const Choice> path, std::size_t deleted, SharedColumn column) {
  Repair& repair = found_.emplace_back(Repair{.kept = prefix_.size,
                                              .resumed = coming(deleted),
                                              .prefix = path.back().prefix,
                                              .column = std::move(column),
                                              .rest = start_});
  for (const Choice& step : path.subspan(1)) {
    repair.added.push_back(step.prefix.last);
    repair.inserted.push_back(step.terminal);
  }
  while (repair.skipped.size() < deleted) repair.skipped.push_back(tokens_.read(repair.rest));
  tokens_.read(repair.rest);
  if (repair.rest.layout) adjust_layout(repair);
}

/// Whether no later repair with the same deletions could be preferred. That is so if this one gets to the
/// end, or to two tokens that stand side by side in no sentence. It only saves time, chiefly in garbage.
bool RepairSearch::is_unbeatable(const Repair& repair) {
  constexpr std::size_t most_ahead = 4;
  if (inserts_pattern(repair)) return false;
  if (repair.resumed.kind == Token::end_of_input) return true;
  // Under a layout, each repair may be followed by different tokens.
  if (start_.layout) return false;

  const std::size_t first = repair.skipped.size() + 1;
  std::size_t barrier = first;
  for (;; ++barrier) {
    if (barrier == first + most_ahead || coming(barrier).kind == Token::end_of_input) return false;
    if (!neighbours_.can_follow(coming_[barrier - 1].kind, coming_[barrier].kind)) break;
  }
  Prefix prefix{repair.column, repair.resumed, repair.prefix.size + 1};
  for (std::size_t index = first; index < barrier; ++index) {
    prefix = chart_.extended(prefix, coming_[index]);
    if (!chart_.last_fits(prefix)) return false;
  }
  return true;
}

/// Lets the layout count the brackets and the blocks that the parser has seen, not those of the text.
void RepairSearch::adjust_layout(Repair& repair) {
  const LayoutTables& kinds = tables_.scanner.layout;
  const auto opens_block = [&](const Token& token) {
    return int{token.kind == kinds.indent} - int{token.kind == kinds.dedent};
  };
  const auto opens_bracket = [&](const Token& token) {
    const Bracket bracket = kinds.brackets[token.kind];
    return int{bracket == Bracket::opening} - int{bracket == Bracket::closing};
  };
  std::ptrdiff_t blocks = 0;
  auto brackets = static_cast<std::ptrdiff_t>(open_brackets_) + opens_bracket(repair.resumed);
  for (const Token& token : repair.added) {
    blocks += opens_block(token);
    brackets += opens_bracket(token);
  }
  for (const Token& token : repair.skipped) blocks -= opens_block(token);

  Layout& layout = *repair.rest.layout;
  if (!layout.has_waiting() && !start_.layout->has_waiting())
    layout.set_open_brackets(static_cast<std::size_t>(std::max<std::ptrdiff_t>(brackets, 0)));
  // The first line of a block may have lost its first token, and not the space after that.
  if (prefix_.last.kind == kinds.indent && repair.skipped.size() <= 1) layout.doubt_indentation();
  layout.owe_dedents(blocks);
  tokens_.forget_unclosed(repair.rest);
}

}  // namespace agw::detail
