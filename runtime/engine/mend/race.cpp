#include "runtime/engine/mend/race.hpp"

#include <algorithm>
#include <map>

namespace agw::detail {
namespace {

constexpr std::size_t race_length = 500;  // docs/limits.md publishes it.

struct Runner {
  std::size_t index = 0;
  std::size_t passed = 0;  ///< The tokens from the stop that come before the last of the prefix.
  Prefix prefix;
  MendedTokens::Reader reader;
};

/// Equal for two columns only if the same tokens can follow both.
std::vector<std::pair<std::uint64_t, const Column*>> future_of(const HeldColumn& held) {
  std::vector<std::pair<std::uint64_t, const Column*>> items;
  for (const KeyedSet::Record& item : held.items) items.emplace_back(item.key, item.origin);
  std::ranges::sort(items);
  return items;
}

}  // namespace

std::size_t furthest_going(PrefixChart& chart, MendedTokens& tokens, std::span<const Repair> repairs) {
  if (repairs.size() == 1) return 0;
  // A repair that is still running, or that has reached the end, has gone furthest.
  std::vector<std::size_t> reach(repairs.size(), SIZE_MAX);
  std::vector<Runner> runners;
  std::size_t clock = SIZE_MAX;
  for (std::size_t index = 0; index < repairs.size(); ++index) {
    const Repair& repair = repairs[index];
    clock = std::min(clock, repair.skipped.size());
    if (repair.resumed.kind == Token::end_of_input) continue;
    const Prefix prefix{repair.column, repair.resumed, repair.prefix.size + 1};
    runners.push_back({index, repair.skipped.size(), prefix, repair.rest});
  }

  bool has_finisher = runners.size() < repairs.size();
  for (const std::size_t last = clock + race_length; clock < last; ++clock) {
    if (runners.size() <= (has_finisher ? 0 : 1)) break;
    std::map<decltype(future_of(*runners.front().prefix.before)), const Runner*> futures;
    for (Runner& runner : runners) {
      if (runner.passed != clock) continue;
      Prefix longer = chart.extended(runner.prefix, tokens.read(runner.reader));
      if (!chart.last_fits(longer)) {
        reach[runner.index] = clock + 1;
      } else if (longer.last.kind == Token::end_of_input) {
        has_finisher = true;
      } else if (const Runner* twin = futures.emplace(future_of(*longer.before), &runner).first->second;
                 twin != &runner && twin->reader.goes_on_like(runner.reader)) {
        // It would go as far as an earlier one, and so cannot win.
        reach[runner.index] = 0;
      } else {
        runner.prefix = std::move(longer);
        ++runner.passed;
      }
    }
    std::erase_if(runners, [&](const Runner& runner) { return runner.passed == clock; });
  }
  return static_cast<std::size_t>(std::ranges::max_element(reach) - reach.begin());
}

}  // namespace agw::detail
