// Several start symbols, against grammars that have only one of them.
#include <agw/grammar.hpp>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "tests/support/catch.hpp"
#include "tests/support/dice.hpp"

namespace starts_test {
namespace {

using agw::Grammar;
using Words = std::vector<std::string>;

const Words symbols{"A", "B", "C"};

/// Every symbol derives a sentence. The second form of production has a late condition.
std::string random_rules(agw::test::Dice& dice) {
  std::string rules = R"(syn size: int = 1 combine + on A, B, C; inh depth: int = 0 on B, C;)";
  if (dice.percent(50)) rules += R"(left "x"; right "y";)";
  for (const std::string& left : symbols) {
    rules += left + " -> " + dice.pick<std::string>({"\"x\"", "\"y\"", "\"z\"", ""});
    for (int alternative = dice.between(1, 2); alternative > 0; --alternative) {
      const std::string token = dice.pick<std::string>({" \"x\" ", " \"y\" ", " \"z\" "});
      if (left != "A" && dice.percent(25)) {
        rules += " |" + token + "c:C { c.depth = self.depth + 1; require self.depth < 2; }";
      } else {
        rules += " | " + (dice.percent(50) ? dice.pick(symbols) : "") + token + dice.pick(symbols);
      }
    }
    rules += ";\n";
  }
  return rules;
}

std::string summary(const agw::DynamicResult& result) {
  std::ostringstream text;
  for (const auto& reading : result.readings()) text << reading;
  if (result) text << result.count().digits;
  return text.str();
}

TEST_CASE("each start symbol parses as it would if it were the only one") {
  agw::test::Dice dice(1);
  int accepted = 0;
  for (int round = 0; round < 25; ++round) {
    const std::string rules = random_rules(dice);
    const bool basic = round % 5 == 0;
    auto shared = Grammar::from_text("start A, B, C;" + rules, {.basic_machine = basic}).parser();
    shared.options().forest = true;
    for (const std::string& start : symbols) {
      auto alone = Grammar::from_text("start " + start + ";" + rules).parser();
      alone.options().forest = true;
      shared.set_start(start);
      for (int trial = 0; trial < 20; ++trial) {
        std::string text;
        for (int length = dice.below(6); length > 0; --length)
          text += dice.pick<std::string>({"x ", "y ", "z "});
        INFO(rules << start << ": " << text);
        const std::string expected = summary(alone.parse(text));
        shared.options().stack = trial % 4 != 0;
        REQUIRE(summary(shared.parse(text)) == expected);
        auto prefix = shared.incremental();
        prefix.feed(text);
        REQUIRE(summary(prefix.finish()) == expected);
        accepted += expected.empty() ? 0 : 1;
      }
    }
  }
  CHECK(accepted > 100);
}

TEST_CASE("a grammar lists its start symbols, and each stays on the stack") {
  const std::string text = R"(start S, T; syn n: int = 1 combine + on T; S -> T ";"; T -> T "a" | "a";)";
  const Grammar grammar = Grammar::from_text(text);
  CHECK(grammar.starts() == Words{"S", "T"});
  CHECK(grammar.attributes().empty());
  CHECK(grammar.attributes("T").at(0).name == "n");
  CHECK(Grammar::from_text(text, {.default_start = "T"}).parser().parse("a a"));

  auto parser = grammar.parser();
  CHECK(parser.parse("a a a;").statistics().stack_tokens == 4);
  parser.set_start("T");
  CHECK(parser.parse("a a a").statistics().stack_tokens == 3);
  CHECK_THROWS_AS(parser.set_start("U"), std::invalid_argument);
}

}  // namespace
}  // namespace starts_test
