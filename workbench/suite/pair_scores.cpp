#include "workbench/suite/pair_scores.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <map>

#include "compiler/forms/grammar/reads_offsets.hpp"
#include "compiler/interpret/interpreter.hpp"
#include "runtime/api/saved_text.hpp"
#include "runtime/base/text/encoding.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/report/errors.hpp"
#include "runtime/command/report/report.hpp"
#include "runtime/platform/threads.hpp"
#include "workbench/suite/score_table.hpp"

namespace agw::workbench {
namespace {

constexpr std::uint64_t worst_cost = UINT64_MAX;

struct Appraisal {
  std::uint64_t cost = worst_cost;
  std::string account;
  bool reached_limit = false;
};

struct Contest {
  Appraisal good;
  Appraisal bad;
};

Appraisal appraisal_of(const Outcome& outcome) {
  if (outcome.accepted()) return {0, "accepted"};
  if (outcome.why && outcome.why->cost) {
    const std::string names = explanations_text(*outcome.why);
    return {*outcome.why->cost,
            fmt::format("cost {}{}{}", *outcome.why->cost, names.empty() ? "" : ": ", names)};
  }
  const Error& error = outcome.errors.back();
  if (error.kind == ErrorKind::condition) return {worst_cost, "no analysis, even with conditions relaxed"};
  return {
      worst_cost,
      fmt::format("{} error at column {}: {}", kind_name(error.kind), error.column, printable(error.message)),
      error.kind == ErrorKind::limit};
}

/// Without `why`, no cheapest analysis is searched for, and so every rejected sentence gets the worst cost.
Appraisal appraise(Engine& engine, SavedTextParser& saved, const std::string& sentence, const Limits& limits,
                   bool why) {
  if (const DecodedText decoded = decode_text(sentence); decoded.error)
    return appraisal_of({.errors = {encoding_error(decoded)}});
  try {
    return appraisal_of(
        saved.parse(engine, sentence, TextOrigin::line, {.limits = limits, .why = why, .diagnose = false})
            .outcome);
  } catch (const LimitReached& limit) {
    return appraisal_of({.errors = {limit_error(limit)}});
  } catch (const std::bad_alloc&) {
    return appraisal_of({.errors = {out_of_memory_error()}});
  }
}

std::vector<Contest> hold_contests(const Compiled& compiled, std::span<const MinimalPair> pairs,
                                   const PairOptions& options) {
  const Interpreter interpreter(compiled.core.program, compiled.actions);
  std::vector<Contest> contests(pairs.size());
  std::atomic<std::size_t> taken = 0;
  run_on_threads(count_threads(options.jobs, pairs.size()), [&] {
    Engine engine(compiled.tables, interpreter);
    apply_settings(engine, options.settings);
    SavedTextParser saved(compiled.tables, {reads_offsets(compiled.grammar)});
    for (std::size_t index = taken++; index < pairs.size(); index = taken++) {
      auto& [good, bad] = contests[index];
      good = appraise(engine, saved, pairs[index].good, options.limits, true);
      // A rejected sentence loses to an accepted one at any cost, so that cost need not be found.
      bad = appraise(engine, saved, pairs[index].bad, options.limits, good.cost > 0);
    }
  });
  return contests;
}

struct PairTally {
  std::size_t right = 0;
  std::size_t wrong = 0;
  std::size_t tied = 0;

  void add(const Contest& contest) {
    ++(contest.good.cost < contest.bad.cost ? right : contest.good.cost > contest.bad.cost ? wrong : tied);
  }

  std::vector<std::string> row(const std::string& name) const {
    const double score =
        static_cast<double>(2 * right + tied) / static_cast<double>(2 * (right + wrong + tied));
    return {name, std::to_string(right), std::to_string(wrong), std::to_string(tied),
            fmt::format("{:.3f}", score)};
  }
};

/// Paradigms come in the order of their first pairs.
std::string paradigm_table(std::span<const MinimalPair> pairs, const std::vector<Contest>& contests) {
  std::vector<std::string> paradigms;
  std::map<std::string, PairTally> tallies;
  PairTally total;
  for (std::size_t index = 0; index < pairs.size(); ++index) {
    if (!tallies.contains(pairs[index].paradigm)) paradigms.push_back(pairs[index].paradigm);
    tallies[pairs[index].paradigm].add(contests[index]);
    total.add(contests[index]);
  }
  std::vector<std::vector<std::string>> rows{{"paradigm", "right", "wrong", "tied", "score"}};
  for (const std::string& paradigm : paradigms) rows.push_back(tallies[paradigm].row(paradigm));
  rows.push_back(total.row("all"));
  return score_table(rows);
}

std::string miss_text(const MinimalPair& pair, const Contest& contest, const Sources& sources) {
  return fmt::format("{}:{}: {}: {}\n  good: {}  [{}]\n  bad:  {}  [{}]\n",
                     printable(sources[pair.span.file].path), sources.locate(pair.span).line,
                     contest.good.cost == contest.bad.cost ? "tied" : "wrong", printable(pair.paradigm),
                     printable(pair.good), contest.good.account, printable(pair.bad), contest.bad.account);
}

}  // namespace

std::string score_pairs(const Compiled& compiled, std::span<const MinimalPair> pairs,
                        const PairOptions& options, const Sources& sources) {
  const std::vector<Contest> contests = hold_contests(compiled, pairs, options);
  std::string text;
  std::size_t limits = 0;
  for (std::size_t index = 0; index < pairs.size(); ++index) {
    const Contest& contest = contests[index];
    if (options.lists_misses && contest.good.cost >= contest.bad.cost)
      text += miss_text(pairs[index], contest, sources);
    if (contest.good.reached_limit || contest.bad.reached_limit) ++limits;
  }
  if (limits > 0) text += fmt::format("pairs in which a sentence reached a limit: {}\n", limits);
  return text + paradigm_table(pairs, contests);
}

}  // namespace agw::workbench
