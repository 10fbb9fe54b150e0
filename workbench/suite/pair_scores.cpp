#include "workbench/suite/pair_scores.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <memory>
#include <stop_token>

#include "compiler/forms/grammar/reads_offsets.hpp"
#include "compiler/interpret/interpreter.hpp"
#include "runtime/api/saved_text.hpp"
#include "runtime/base/limits/watch.hpp"
#include "runtime/base/text/encoding.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/report/errors.hpp"
#include "runtime/command/report/report.hpp"
#include "runtime/command/report/status_line.hpp"
#include "runtime/parse/error_kind.hpp"
#include "runtime/platform/interrupt.hpp"
#include "workbench/suite/in_order.hpp"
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

/// Judges pairs on one thread, and ends a parse once a signal has asked the program to end.
class Umpire final : private Watch {
 public:
  Umpire(const Compiled& compiled, const Interpreter& interpreter, const PairOptions& options)
      : options_(options),
        engine_(compiled.tables, interpreter),
        saved_(compiled.tables, {reads_offsets(compiled.grammar)}) {
    apply_settings(engine_, options.settings);
  }

  /// Finds the cost of both sentences. False if Ctrl-C has come in the meantime.
  bool hold(const MinimalPair& pair, Contest& contest) {
    contest.good = appraise(pair.good, true);
    // A rejected sentence loses to an accepted one at any cost, so that cost need not be found.
    contest.bad = appraise(pair.bad, contest.good.cost > 0);
    return !DeferredInterrupt::caught();
  }

 private:
  void look() override {
    if (DeferredInterrupt::caught()) stop_.request_stop();
  }

  /// Without `why`, no cheapest analysis is searched for, and so every rejected sentence gets the worst cost.
  Appraisal appraise(const std::string& sentence, bool why) {
    if (const DecodedText decoded = decode_text(sentence); decoded.error)
      return appraisal_of({.errors = {encoding_error(decoded)}});
    const ParseOptions options{.limits = options_.limits,
                               .why = why,
                               .diagnose = false,
                               .stop = stop_.get_token(),
                               .include_folders = options_.include_folders};
    try {
      return appraisal_of(saved_.parse(engine_, sentence, TextOrigin::line, options).outcome);
    } catch (const LimitReached& limit) {
      return appraisal_of({.errors = {limit_error(limit)}});
    } catch (const std::bad_alloc&) {
      return appraisal_of({.errors = {out_of_memory_error()}});
    }
  }

  const PairOptions& options_;
  Engine engine_;
  SavedTextParser saved_;
  std::stop_source stop_;
};

/// After an interruption there are fewer contests than pairs.
std::vector<Contest> hold_contests(const Compiled& compiled, std::span<const MinimalPair> pairs,
                                   const PairOptions& options) {
  const Interpreter interpreter(compiled.core.program, compiled.actions);
  std::vector<Contest> contests(pairs.size());
  const auto make_worker = [&]() -> Worker {
    const auto umpire = std::make_shared<Umpire>(compiled, interpreter, options);
    return [&, umpire](std::size_t index) { return umpire->hold(pairs[index], contests[index]); };
  };
  StatusLine progress;
  const std::size_t held = work_in_order(pairs.size(), options.jobs, make_worker, [&](std::size_t index) {
    if (progress.is_due()) progress.show(fmt::format("{} of {} pairs", index + 1, pairs.size()));
  });
  contests.resize(held);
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
  if (contests.size() < pairs.size())
    text = fmt::format("interrupted after {} of {} pairs\n", contests.size(), pairs.size());
  if (contests.empty()) return text;
  pairs = pairs.first(contests.size());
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
