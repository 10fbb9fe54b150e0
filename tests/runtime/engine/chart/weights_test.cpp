// The cost and the explanations of a rejected input, against a list of all its trees.
#include <fmt/core.h>

#include <set>

#include "agw/tree_count.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/dice.hpp"
#include "tests/support/engines.hpp"

namespace agw::test {
namespace {

using PrincipleLists = std::vector<std::vector<std::string>>;

/// Symbols X0 to X3 over one letter. X3 is empty, and a rule of one child names a later symbol, so there is
/// no cycle. A condition asks for the parity of a node's length or, late, of its depth.
class WeightedGrammar {
 public:
  struct Analysis {
    int cost = 0;
    std::set<std::string> broken;
  };

  explicit WeightedGrammar(std::uint32_t seed) : dice_(seed), has_late_(seed % 2 == 0) {
    for (int& weight : weights_) weight = dice_.pick({1, 1, 1, 2, 3, 7});
    for (int left = 0; left < empty; ++left) {
      add_rule(left, {});
      add_rule(left, {dice_.below(empty), dice_.below(empty)});
      if (left + 1 < empty) add_rule(left, {dice_.between(left + 1, empty - 1), empty});
    }
    add_rule(empty, {});
  }

  std::string text() const {
    std::string text = has_late_ ? "inh depth: int = 0 on X0, X1, X2, X3;\n" : "";
    for (int number = 0; number < 4; ++number)
      text += fmt::format("principle p{} weight {};\n", number, weights_[number]);
    for (const Rule& rule : rules_) {
      std::string block;
      text += fmt::format("X{} ->{}", rule.left, rule.right.empty() && rule.left != empty ? " \"a\"" : "");
      for (std::size_t child = 0; child < rule.right.size(); ++child) {
        text += fmt::format(" c{}:X{}", child, rule.right[child]);
        if (has_late_) block += fmt::format("c{}.depth = self.depth + 1; ", child);
      }
      for (const Demand& demand : rule.demands) {
        block += fmt::format("require {}{} % 2 == {}; ",
                             demand.principle < 0 ? "" : fmt::format("p{}: ", demand.principle),
                             demand.late ? "self.depth" : "len(self.text)", demand.parity);
      }
      text += " { " + block + "};\n";
    }
    return text;
  }

  /// One for each tree.
  std::vector<Analysis> analyses(int symbol, int length, int depth) const {
    std::vector<Analysis> all;
    for (const Rule& rule : rules_) {
      const std::optional<Analysis> own = judge(rule, length, depth);
      if (rule.left != symbol || !own) continue;
      if (rule.right.empty() && length == (symbol == empty ? 0 : 1)) all.push_back(*own);
      for (int split = 1; !rule.right.empty() && split <= length; ++split) {
        if ((split == length) != (rule.right[1] == empty)) continue;
        const std::vector<Analysis> seconds = analyses(rule.right[1], length - split, depth + 1);
        for (const Analysis& first : analyses(rule.right[0], split, depth + 1)) {
          for (const Analysis& second : seconds) all.push_back(join(join(*own, first), second));
        }
      }
    }
    return all;
  }

 private:
  static constexpr int empty = 3;

  struct Demand {
    int principle = 0;  ///< Negative for bookkeeping.
    bool late = false;
    int parity = 0;
  };
  struct Rule {
    int left = 0;
    std::vector<int> right;
    std::vector<Demand> demands;
  };

  void add_rule(int left, std::vector<int> right) {
    Rule& rule = rules_.emplace_back(Rule{left, std::move(right)});
    for (int count = dice_.below(3); count > 0; --count)
      rule.demands.push_back(
          {dice_.percent(10) ? -1 : dice_.below(4), has_late_ && dice_.percent(50), dice_.below(2)});
  }

  std::optional<Analysis> judge(const Rule& rule, int length, int depth) const {
    Analysis own;
    for (const Demand& demand : rule.demands) {
      if ((demand.late ? depth : length) % 2 == demand.parity) continue;
      if (demand.principle < 0) return std::nullopt;
      own = join(own, {weights_[demand.principle], {fmt::format("p{}", demand.principle)}});
    }
    return own;
  }

  static Analysis join(Analysis first, const Analysis& second) {
    first.cost += second.cost;
    first.broken.insert(second.broken.begin(), second.broken.end());
    return first;
  }

  Dice dice_;
  bool has_late_;
  int weights_[4] = {};
  std::vector<Rule> rules_;
};

void check_against_all_trees(const Explanation& why, std::vector<WeightedGrammar::Analysis> all) {
  REQUIRE(why.cost.has_value() == !all.empty());
  if (all.empty()) return;
  const int least = std::ranges::min(all, {}, &WeightedGrammar::Analysis::cost).cost;
  REQUIRE(*why.cost == static_cast<std::uint64_t>(least));
  if (least == 0) return;

  std::erase_if(all, [&](const auto& analysis) { return analysis.cost > least; });
  std::set<std::vector<std::string>> sets;
  for (const auto& analysis : all) sets.emplace(analysis.broken.begin(), analysis.broken.end());
  PrincipleLists expected(sets.begin(), sets.end());
  std::ranges::stable_sort(expected, {}, [](const auto& names) { return names.size(); });
  CHECK(why.explanations == expected);
  CHECK(count_trees(*why.forest).text() == std::to_string(all.size()));
}

TEST_CASE("The least cost and every explanation are those of a list of all trees") {
  int with_several = 0;
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    const WeightedGrammar grammar(seed);
    for (const EngineChoice& engine : all_engines()) {
      GrammarParser parser(grammar.text(), engine);
      for (int length = 1; length <= 4; ++length) {
        INFO(grammar.text() << engine.name << ", length " << length);
        const Explanation why =
            parser.parse(std::string(length, 'a'), {.why = true, .diagnose = length % 2 == 0}).why.value();
        check_against_all_trees(why, grammar.analyses(0, length, 0));
        if (why.explanations.size() > 1) ++with_several;
      }
    }
  }
  CHECK(with_several > 10);
}

TEST_CASE("Explanations are found in a cyclic forest, and among more trees than could be listed") {
  const std::string principles = "principle p; principle q; principle both weight 2;";
  const std::string cyclic = principles + R"(
      S -> T | A A | "a" "a" { require both: false; };
      T -> S;
      A -> A | "a" { require p: false; } | "a" { require q: false; };)";
  const std::string bushy = principles + R"(
      S -> S S | "a" | "b" { require p: false; } | "b" { require q: false; };)";
  for (const EngineChoice& engine : all_engines()) {
    const Explanation why = GrammarParser(cyclic, engine).parse("aa", {.why = true}).why.value();
    CHECK(count_trees(*why.forest).infinite);
    CHECK(why.explanations == PrincipleLists{{"both"}, {"p"}, {"q"}, {"p", "q"}});
    CHECK(GrammarParser(bushy, engine)
              .parse("b" + std::string(30, 'a') + "b", {.why = true})
              .why->explanations == PrincipleLists{{"p"}, {"q"}, {"p", "q"}});
  }
}

TEST_CASE("A principle may bound a cycle, and a heavy weight takes no more runs") {
  const std::string grammar = R"(
      principle low weight 10000; principle high weight 9999;
      syn n: int on A;
      S -> A { require high: A.n >= 5; };
      A -> "a" { n = 0; } | a:A { n = a.n + 1; require low: a.n < 3; };)";
  const Explanation why =
      GrammarParser(grammar).parse("a", {.limits = {.derivations = 100}, .why = true}).why.value();
  CHECK(why.cost == 9999);
  CHECK(why.explanations == PrincipleLists{{"high"}});
}

}  // namespace
}  // namespace agw::test
