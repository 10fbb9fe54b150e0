// Right recursion whose end only later tokens show: its work is linear, and its results are those of the
// basic machine, which drops nothing.
#include "runtime/forest/forest.hpp"
#include "tests/support/agreement.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/dice.hpp"
#include "tests/support/repetition.hpp"

namespace agw::test {
namespace {

/// A grammar, and its sentences: `opening`, any number of `round`, and `closing`.
struct List {
  std::string name;
  std::string grammar;
  std::string opening = "[ ";
  std::string round = "x , ";
  std::string closing = "x , ]";

  std::string sentence(int rounds) const { return opening + times(rounds, round) + closing; }
};

const std::vector<List>& lists() {
  static const std::string brackets = R"(S -> "[" L ","? "]";)";
  static const std::vector<List> all{
      {"plain", brackets + R"(L -> "x" "," L | "x";)"},
      {"a condition", brackets + R"(syn n: int on S, L;
         L -> "x" "," L { n = L.n + 1; require L.n != 1000 else "too long"; } | "x" { n = 1; };)"},
      {"late and inherited attributes", brackets + R"(inh depth: int = 0 on L; late syn sum: int on S, L;
         L -> "x" "," L { L.depth = self.depth + 1; sum = L.sum + self.depth; }
            | "x" { sum = self.depth; };)"},
      {"several readings", brackets + R"(syn n: int on S, L;
         L -> "x" "," L { n = L.n + 1; } | "x" { n = 1; } | "x" { n = 2; };)"},
      {"a preference", brackets + R"(syn n: int on S, L, X; prefer max n on L;
         L -> X "," L { n = L.n + X.n; } | X; X -> "x" { n = 1; } | "x" { n = 2; };)"},
      {"unit rules and mutual recursion", brackets + R"(L -> M; M -> "x" N | "x"; N -> "," O; O -> L;)"},
      {"an empty child at the end", brackets + R"(L -> "x" "," L E | "x"; E -> | "!";)"},
      {"a guard at the end", brackets + R"(L -> "x" "," L %not "!" | "x";)"},
      {"a left-recursive rival",
       R"(S -> "[" L ","? "]" | "[" M "," "!"; L -> "x" "," L | "x"; M -> M "," "x" | "x";)"},
      {"five tokens of lookahead", R"(S -> "[" L ("," "x" "," "x" "!")? ","? "]"; L -> "x" "," L | "x";)"},
      {"rules with no terminator", R"(S -> Rule*; Rule -> "x" ":" Body; Body -> "x" Body | ;)", "x : ", "x ",
       "x : x"},
      {"a rival that must touch", R"(S -> Call*; Call -> "x" ~ ":" Body "!"?; Body -> "x" ":" Body | ;)",
       "x: ", "x : ", "!"},
  };
  return all;
}

TEST_CASE("Right recursion is linear where a later token shows that it goes on") {
  for (const List& list : lists()) {
    for (const EngineChoice& engine : all_engines()) {
      if (engine.machine == Machine::basic) continue;
      INFO(list.name << ", " << engine.name);
      GrammarParser parser(list.grammar, engine);
      const Parse shorter = parser.parse(list.sentence(80), {.forest = true});
      const Parse longer = parser.parse(list.sentence(800), {.forest = true});
      REQUIRE(longer.accepted());
      CHECK(longer.statistics.items <= 12 * shorter.statistics.items);
      CHECK(longer.statistics.evaluations <= 12 * shorter.statistics.evaluations);
      CHECK(longer.forest->nodes.size() <= 12 * shorter.forest->nodes.size());
    }
  }
}

TEST_CASE("Finding the top of a chain takes constant work, also in the search for an error") {
  constexpr int rounds = 3000;
  const List& list = lists()[1];
  GrammarParser parser(list.grammar);
  ParseOptions options;
  options.limits.work = 300 * rounds;
  CHECK(parser.parse(list.sentence(rounds) + "]", options).errors.at(0).kind == ErrorKind::syntax);
  CHECK(parser.parse(list.sentence(rounds), options).errors.at(0).message == "too long");
}

TEST_CASE("The basic machine completes every chain, as in the paper") {
  const List& list = lists().front();
  GrammarParser parser(list.grammar, basic_engine());
  CHECK(parser.parse(list.sentence(100)).statistics.items > 100 * 100 / 2);
}

TEST_CASE("A syntax error is placed where the last analysis dies, even one that began with a dropped chain") {
  AllEngines engines(R"(S -> "[" L "," "a" "b" "c" "]"; L -> "x" "," L | "x" | "a" "!";)");
  const std::string before = "[ " + times(30, "x , ") + "a b c ";
  const Error error = engines.parse(before + "c ]").errors.at(0);
  CHECK(error.offset == before.size());
  CHECK(error.expected == std::vector<std::string>{"\"]\""});
}

TEST_CASE("Long lists, whole and damaged, give the same results on every engine") {
  Dice dice(15);
  for (const List& list : lists()) {
    AllEngines engines(list.grammar);
    for (int trial = 0; trial < 6; ++trial) {
      std::string input = list.opening + times(dice.between(12, 30), list.round);
      for (int extra = trial == 0 ? 0 : dice.below(4); extra > 0; --extra)
        input += dice.pick<std::string>({"x ", ", ", "! ", "x , ", "x ! ", "x : ", "] "});
      if (dice.percent(70)) input += times(dice.below(14), list.round) + list.closing;
      INFO(list.name << ": " << input);
      CHECK_FALSE(engines.parse(input, {.forest = true, .why = true}, 3).reached_limit());
    }
  }
}

TEST_CASE("Random grammars with right recursion give the same results on every engine") {
  Dice dice(1991);
  const auto symbols = [&](int least, int most) {
    std::string text;
    for (int count = dice.between(least, most); count > 0; --count)
      text += dice.pick<std::string>({R"("a" )", R"("a" )", R"("b" )", R"("c" )", "A ", "B ", R"("b"? )"});
    return text;
  };
  int accepted = 0;
  for (int trial = 0; trial < 25; ++trial) {
    std::string grammar = "syn n: int = 1 combine + on S, L, A, B; S -> L " + symbols(1, 4);
    grammar += "| L " + symbols(0, 3);
    grammar +=
        R"(; L -> "a" L )" + dice.pick<std::string>({"", "", "B", R"(%not "c")", "{ require L.n != 17; }"});
    grammar += "| " + symbols(0, 2);
    grammar += R"(; A -> "a" "b" | "c" )" + symbols(0, 2);
    grammar += R"(; B -> | "b" )" + symbols(0, 1) + ";";
    AllEngines engines(grammar);
    for (int sentence = 0; sentence < 8; ++sentence) {
      std::string input = times(dice.between(10, 22), "a");
      for (int count = dice.below(5); count > 0; --count) input += dice.pick({'a', 'b', 'c'});
      INFO(grammar << '\n' << input);
      if (engines.parse(input, {.forest = true, .why = true}, 3).accepted()) ++accepted;
    }
  }
  CHECK(accepted > 20);
}

}  // namespace
}  // namespace agw::test
