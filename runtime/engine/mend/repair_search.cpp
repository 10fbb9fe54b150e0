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
    const auto is_pattern = [&](SymbolId terminal) { return has_pattern(tables_, terminal); };
    return std::pair(std::ranges::any_of(repair.inserted, is_pattern), repair.skipped.size());
  };
  std::ranges::stable_sort(found_, {}, rank);
  return std::move(found_[furthest_going(chart_, tokens_, found_)]);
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

/// Finds, depth first, the repairs that delete so many tokens and insert `count`.
void RepairSearch::add_repairs(std::size_t deleted, std::size_t count) {
  struct Choice {
    Prefix prefix;
    SymbolId terminal;
    std::vector<const Distances::Insertable*> untried;
  };
  const Token resumed = coming(deleted);
  const std::size_t offset = prefix_.size == 0 ? coming(0).begin : prefix_.last.end;
  std::vector<Choice> path{{prefix_, {}, first_steps(prefix_, resumed.kind, count)}};
  for (std::size_t tries = 2 * count + spare_tries; !path.empty();) {
    Choice& choice = path.back();
    if (path.size() == count + 1 && chart_.fits(choice.prefix, resumed)) {
      Repair repair{.kept = prefix_.size, .resumed = resumed, .prefix = choice.prefix, .rest = start_};
      for (const Choice& step : std::span(path).subspan(1)) {
        repair.added.push_back(step.prefix.last);
        repair.inserted.push_back(step.terminal);
      }
      while (repair.skipped.size() < deleted) repair.skipped.push_back(tokens_.read(repair.rest));
      tokens_.read(repair.rest);
      if (repair.rest.layout) adjust_layout(repair);
      found_.push_back(std::move(repair));
      // A long insertion has many rivals that differ only near its end, and each would be a copy of it.
      tries -= std::min(tries, count / 2);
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
