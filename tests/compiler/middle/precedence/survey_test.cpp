// Precedence among the other features, on random grammars, with each size threshold at both of its ends.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <deque>

#include "tests/compiler/middle/precedence/mismatches.hpp"
#include "tests/compiler/middle/precedence/mixed_grammar.hpp"
#include "tests/support/agreement.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/trials.hpp"

namespace agw::test {
namespace {

using Levels = MixedGrammar::Levels;

constexpr std::size_t most_trees = 60;

Parse with_sorted_trees(Parse parse) {
  std::ranges::sort(parse.trees);
  return parse;
}

std::string summary_of(const Parse& parse) {
  std::string text = fmt::format("{} trees, readings {}", parse.count, parse.values);
  if (parse.trees.size() < most_trees) text += fmt::format(", {}", parse.trees);
  for (const Error& error : parse.errors)
    text += fmt::format(", error at {}: {}", error.offset, error.expected);
  return text;
}

struct Findings {
  Mismatches mismatches;
  int settled = 0;   ///< Sentences of which the levels exclude some trees, but not all.
  int rejected = 0;  ///< Sentences of which they exclude every tree.
  int ambiguous = 0;
};

class Trial {
 public:
  Trial(const MixedGrammar& grammar, Levels levels)
      : source_(grammar.source(levels)), plain_(grammar.source(Levels::none)), engines_(source_) {
    for (const EngineChoice& engine : threshold_engines()) thresholds_.emplace_back(source_, engine);
  }

  void run(const std::string& sentence, Findings& findings) {
    const auto report = [&](const std::string& fault) {
      findings.mismatches.add(source_ + sentence + "\n" + fault);
    };
    Parse ranked;
    try {
      ranked = with_sorted_trees(engines_.parse(sentence, {.forest = true}, most_trees));
    } catch (const std::runtime_error& difference) {
      return report(difference.what());
    }
    for (std::size_t index = 0; index < thresholds_.size(); ++index) {
      const Parse other = with_sorted_trees(thresholds_[index].parse(sentence, {.forest = true}, most_trees));
      if (summary_of(other) != summary_of(ranked))
        report(summary_of(ranked) + "\nbut with " + threshold_engines()[index].name + "\n" +
               summary_of(other));
    }

    const Parse all = with_sorted_trees(plain_.parse(sentence, {.forest = true}, most_trees));
    if (all.trees.size() < most_trees && !std::ranges::includes(all.trees, ranked.trees))
      report(summary_of(ranked) + "\nis not among\n" + summary_of(all));
    if (all.accepted() && !ranked.accepted()) {
      ++findings.rejected;
      if (!may_reject()) report("is lost");
    }
    findings.settled += ranked.accepted() && ranked.count != all.count;
    findings.ambiguous += ranked.trees.size() > 1;
  }

 private:
  bool may_reject() const {
    return source_.find("nonassoc") != source_.npos || source_.find("yacc") != source_.npos;
  }

  std::string source_;
  GrammarParser plain_;
  AllEngines engines_;
  std::deque<GrammarParser> thresholds_;
};

/// With every way written out, as for Bison.
std::size_t count_states(const MixedGrammar& grammar, Levels levels) {
  const EngineChoice unfolded{.folding = {.ways = 100'000, .branches = 100'000}};
  return GrammarParser(grammar.source(levels), unfolded).tables().stack.states.size();
}

Findings survey(std::uint32_t first_seed, std::uint32_t grammars, Levels levels, bool nonassoc) {
  Findings findings;
  for (std::uint32_t seed = first_seed; seed < first_seed + scaled_trials(grammars); ++seed) {
    Dice dice(seed);
    const MixedGrammar grammar(dice, nonassoc);
    Trial trial(grammar, levels);
    for (int index = 0; index < 16; ++index) trial.run(grammar.sentence(2 + index / 3, dice), findings);
    if (!grammar.divides_symbols() && count_states(grammar, levels) > count_states(grammar, Levels::none))
      findings.mismatches.add(grammar.source(levels) + "has more states than without its levels");
  }
  INFO(findings.mismatches.shortest);
  CHECK(findings.mismatches.count == 0);
  return findings;
}

TEST_CASE("Mixed with every other feature, levels only choose among the trees of a sentence", "[survey]") {
  CHECK(survey(1'000'000, 120, Levels::declared, false).settled > scaled_minimum(200));
}

TEST_CASE("Every engine and threshold rejects the same sentences by nonassoc", "[survey]") {
  CHECK(survey(2'000'000, 50, Levels::declared, true).rejected > scaled_minimum(10));
}

TEST_CASE("Under option yacc, every engine and threshold gives the same one tree", "[survey]") {
  const Findings findings = survey(3'000'000, 60, Levels::yacc, true);
  CHECK(findings.settled > scaled_minimum(100));
  CHECK(findings.rejected > scaled_minimum(10));
}

TEST_CASE("Without levels, no threshold changes what `~` and `%not` allow", "[survey]") {
  CHECK(survey(4'000'000, 40, Levels::none, false).ambiguous > scaled_minimum(100));
}

}  // namespace
}  // namespace agw::test
