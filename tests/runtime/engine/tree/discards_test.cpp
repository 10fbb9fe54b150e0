// A pass over a forest skips derivations that are like one which has failed. None that would hold is lost.
#include <fmt/core.h>

#include <array>
#include <cstdint>
#include <map>
#include <random>
#include <string>
#include <tuple>
#include <vector>

#include "tests/support/agreement.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/repetition.hpp"

namespace agw::test {
namespace {

/// Of `E -> a:E OP b:E`: the late levels of the children, the operator, the inherited depth, the early size
/// of the whole and of `b`, and the column of `b`. Each is taken modulo 3.
using Facts = std::array<int, 7>;
constexpr std::array fact_texts{"a.level",   "b.level", "int(OP.text)", "self.depth",
                                "self.size", "b.size",  "b.column"};

/// Operators between operands, where a condition and the level of a phrase each read a few of its facts.
class RandomOperators {
 public:
  static constexpr int operands = 14;

  explicit RandomOperators(std::uint32_t seed) {
    std::mt19937 random(seed);
    for (Facts* weights : {&in_condition_, &in_level_}) {
      for (int& weight : *weights) weight = random() % 3 == 0 ? 1 + static_cast<int>(random() % 2) : 0;
    }
    for (int index = 1; index < operands; ++index) text_ += fmt::format("{}x", random() % 3);
  }

  const std::string& text() const { return text_; }

  std::string grammar() const {
    return fmt::format(R"(token OP = /[0-2]/;
      inh depth: int = 0 on E; syn size: int on E; late syn level: int on E;
      E -> "x" {{ size = 1; level = 1; }}
         | a:E OP b:E {{ size = a.size + b.size; a.depth = (self.depth + 1) % 3; b.depth = self.depth;
                         require {} != 0; level = {}; }};)",
                       formula(in_condition_), formula(in_level_));
  }

  /// The number of trees of each level, over the operands from `first` up to `end`.
  using Counts = std::array<std::uint64_t, 3>;
  Counts count(int first, int end, int depth) {
    if (end - first == 1) return {0, 1, 0};
    if (const auto known = known_.find({first, end, depth}); known != known_.end()) return known->second;
    Counts counts{};
    for (int split = first + 1; split < end; ++split) {
      const Counts left = count(first, split, (depth + 1) % 3);
      const Counts right = count(split, end, depth);
      for (int a = 0; a < 3; ++a) {
        for (int b = 0; b < 3; ++b) {
          const Facts facts{a, b, text_[2 * split - 1] - '0', depth, end - first, end - split, 2 * split + 1};
          if (value(in_condition_, facts) != 0) counts[value(in_level_, facts)] += left[a] * right[b];
        }
      }
    }
    return known_[{first, end, depth}] = counts;
  }

 private:
  static std::string formula(const Facts& weights) {
    std::string sum = "1";
    for (std::size_t fact = 0; fact < weights.size(); ++fact) {
      if (weights[fact] != 0) sum += fmt::format(" + {} * {}", weights[fact], fact_texts[fact]);
    }
    return "(" + sum + ") % 3";
  }

  static int value(const Facts& weights, const Facts& facts) {
    int sum = 1;
    for (std::size_t fact = 0; fact < weights.size(); ++fact) sum += weights[fact] * facts[fact];
    return sum % 3;
  }

  Facts in_condition_{};
  Facts in_level_{};
  std::string text_ = "x";
  std::map<std::tuple<int, int, int>, Counts> known_;
};

TEST_CASE("Late conditions keep just the trees that meet them, whatever they read") {
  int accepted = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    RandomOperators operators(seed);
    INFO(operators.grammar() << '\n' << operators.text());
    const RandomOperators::Counts counts = operators.count(0, RandomOperators::operands, 0);
    const std::uint64_t trees = counts[0] + counts[1] + counts[2];
    const Parse parse = GrammarParser(operators.grammar()).parse(operators.text(), {.forest = true});
    REQUIRE(parse.accepted() == (trees > 0));
    if (trees == 0) continue;
    CHECK(parse.count == std::to_string(trees));
    ++accepted;
  }
  CHECK(accepted > 30);
}

TEST_CASE("Choosing one tree by late levels takes a quadratic number of evaluations") {
  AllEngines engines(R"(late syn level: int on E; late syn value: int on E;
    E -> "2" { level = 3; value = 2; }
       | a:E "+" b:E { require a.level >= 1 && b.level > 1; level = 1; value = a.value + b.value; }
       | a:E "*" b:E { require a.level >= 2 && b.level > 2; level = 2; value = a.value * b.value; };)");
  const Parse shorter = engines.parse(times(20, "2*2+") + "2");
  const Parse longer = engines.parse(times(40, "2*2+") + "2");
  CHECK(longer.values == std::vector<std::string>{"1 162"});
  CHECK(longer.statistics.evaluations < 5 * shorter.statistics.evaluations);
  CHECK(longer.statistics.pruned > 7 * shorter.statistics.pruned);
}

}  // namespace
}  // namespace agw::test
