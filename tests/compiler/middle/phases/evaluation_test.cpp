// What inherited and late attributes cost, and the limits that stop them.

#include "tests/support/agreement.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/compile_text.hpp"
#include "tests/support/repetition.hpp"
#include "workbench/report/phase_report.hpp"

namespace agw::test {
namespace {

using Values = std::vector<std::string>;

/// Each statement has two analyses. The arguments are conditions.
std::string two_way_statements(const std::string& at_root, const std::string& in_first) {
  return R"(inh wanted: int = 1 on S, List, Statement;
            syn kinds: list<int> = [] combine ++ on S, List, Statement;
            syn total: int = 0 combine + on S, List, Statement;
            S -> List { )" +
         at_root + R"( };
            List -> List Statement | ;
            Statement -> "a" { kinds = [0]; total = 0; )" +
         in_first + R"( } | "a" { kinds = [1]; total = 1; };)";
}

TEST_CASE("Forty ambiguous statements stay small until a late condition chooses") {
  const std::string grammar = GENERATE(two_way_statements("require List.total == 40 * self.wanted;", ""),
                                       two_way_statements("", "require self.wanted == 0;"));
  const Parse parse = AllEngines(grammar).parse(times(40, "a"), {.limits = {.readings = 50}, .forest = true});
  CHECK(parse.values == Values{"[1" + times(39, ", 1") + "] 40"});
  CHECK(parse.count == "1");
  CHECK(parse.statistics.evaluations < 20'000);
}

TEST_CASE("A late syntax tree is built only for what conditions and preferences keep") {
  // The first equation would reach a limit.
  const std::string choice =
      GENERATE("S -> A { require A.p == 2; };", "S -> A; prefer max p on A;",
               "S -> A { require A.p == self.wanted; };", "S -> A; partition p on A { any: else; } ");
  const bool least = choice.find("partition") != std::string::npos;
  const std::string grammar = R"(fun endless(n: int): int = endless(n + 1);
    inh wanted: int = 2 on S; syn p: int on A; late syn tree: int on S, A;)" +
                              choice + R"(A -> "a" { tree = endless(self.offset); p = )" +
                              (least ? "3" : "1") + R"(; } | "a" { tree = 7; p = 2; };)";
  INFO(choice);
  CHECK(AllEngines(grammar).parse("a", {.limits = {.steps = 1000}}).values == Values{"7"});
}

TEST_CASE("Values are inherited 100,000 deep") {
  constexpr int depth = 100'000;
  const std::string nested = times(depth, "(") + times(depth, ")");
  for (const EngineChoice& engine : all_engines()) {
    GrammarParser parser(R"ag(inh depth: int = 0 on S; syn deepest: int on S;
      S -> "(" S ")" { S.depth = self.depth + 1; }
         | { require self.depth <= 100000 else "too deep"; deepest = self.depth; };)ag",
                         engine);
    const Parse parse = parser.parse(nested, {.forest = true});
    CHECK(parse.values == Values{"100000"});
    CHECK(parse.count == "1");
    if (&engine != &all_engines().front()) continue;
    CHECK_THAT(parser.parse('(' + nested + ')', {.why = true}).errors.at(0).message,
               ContainsSubstring("too deep"));
  }
}

TEST_CASE("A runaway on a cycle reaches a limit that names the symbol, the attribute and the option") {
  const std::string grammar = GENERATE(
      R"(inh size: int = 0 on Loop; Loop -> Loop { Loop.size = self.size + 1; } | "a" { require self.size > 0; };)",
      R"(late syn size: int on Loop; Loop -> Loop { size = Loop.size + 1; } | "a" { size = 0; };)",
      R"(late syn size: int on Loop, B; Loop -> B { size = B.size + 1; } | "a" { size = 0; }; B -> Loop;)",
      R"(late syn size: int on Loop; Loop -> a:Loop b:Loop { size = a.size + b.size; } | "a"? { size = 1; };)");
  INFO(grammar);
  const Parse parse = GrammarParser(grammar).parse("a", {.limits = {.readings = 500}});
  REQUIRE(parse.reached_limit());
  CHECK_THAT(parse.errors[0].message, ContainsSubstring("`Loop`") && ContainsSubstring("`size`") &&
                                          ContainsSubstring("--max-readings") &&
                                          !ContainsSubstring("partition") && !ContainsSubstring("late syn"));
}

TEST_CASE("A long rule whose first children have too many tuples of values reaches the limit on items") {
  GrammarParser parser(R"(inh d: int = 0 on A; syn n: int on A; syn v: (int, int, int, int, int) on S;
    S -> a:A b:A c:A d:A e:A A A { v = (a.n, b.n, c.n, d.n, e.n); }; A -> "a"+ { n = self.d + len(self.text); };)");
  CHECK(parser.parse(times(10, "a"), {.forest = true}).count == "84");
  CHECK_THAT(parser.parse(times(40, "a"), {.limits = {.items = 1000}}).errors.at(0).message,
             ContainsSubstring("`S`") && ContainsSubstring("--max-items"));
}

TEST_CASE("A late condition can bound a cycle") {
  AllEngines parser(R"(inh fuel: int = 3 on S; syn left: int on S;
                       S -> S { require self.fuel > 0; S.fuel = self.fuel - 1; } | "a" { left = self.fuel; };)");
  const Parse parse = parser.parse("a", {.forest = true});
  CHECK(parse.values == Values{"0", "1", "2", "3"});
  CHECK(parse.count == "4");
}

TEST_CASE("The limit on readings suggests `late` only where that can cure it") {
  const std::string rules = R"(syn path: list<int> on S, List; syn total: int on List;
    List -> List "a" { path = List.path ++ [0]; } | List "a" { path = List.path ++ [1]; total = List.total + 1; }
          | { path = []; total = 0; };)";
  const auto parse = [&](const std::string& first, const std::string& late = "") {
    return GrammarParser(first + late + rules).parse(times(30, "a"), {.limits = {.readings = 1000}});
  };
  const std::string curable = "S -> List { require List.total == 0; };";
  CHECK_THAT(parse(curable).errors.at(0).message, ContainsSubstring("`late syn path`"));
  CHECK(parse(curable, "late ").accepted());
  for (const char* incurable : {"S -> List;", "S -> List { require sum(List.path) == 0; };"})
    CHECK_THAT(parse(incurable).errors.at(0).message,
               ContainsSubstring("`path`") && !ContainsSubstring("late"));
}

TEST_CASE("The entries of a lexicon read inherited attributes") {
  AllEngines parser(R"(inh base: int on Digit; syn value: int on S, Digit;
    S -> "two" Digit { Digit.base = 2; } | "ten" Digit { Digit.base = 10; };
    lexicon Digit = "one" { value = 1; } | "top" { value = self.base - 1; }
                  | "five" { require self.base > 5 else "no such digit"; value = 5; } | "five" { value = 10 / (self.base - 2); };)");
  CHECK(parser.parse("two one").values == Values{"1"});
  CHECK(parser.parse("ten top").values == Values{"9"});
  CHECK(parser.parse("ten five").values == Values{"1", "5"});
  CHECK(parser.parse("two five").errors.at(0).kind == ErrorKind::condition);
}

TEST_CASE("The entries of a lexicon give late attributes") {
  AllEngines parser(R"(late syn n: int on S; lexicon S = "a" { n = 1; } | "a" { n = 2; } | "b" { n = 3; };)");
  CHECK(parser.parse("a").values == Values{"1", "2"});
}

TEST_CASE("An explanation keeps a derivation that costs more during the parse and less afterwards") {
  AllEngines parser(R"(inh d: int = 0 on E; S -> "a" E;
                       E -> { require self.offset == 0; } | { require self.d == 1; require self.d == 2; };)");
  CHECK(parser.parse("a", {.why = true}).why->cost == 1);
}

TEST_CASE("A reading holds only the synthesized attributes of the start symbol") {
  CHECK(GrammarParser(R"(inh d: int = 4 on S; syn n: int on S; S -> "a" { n = self.d + 1; };)")
            .parse("a")
            .values == Values{"5"});
}

TEST_CASE("The report says which attributes and conditions are early, and which late") {
  CHECK(
      workbench::phase_report(compile_text(R"(inh most: int = 3 on S; syn n: int on S; syn word: string on S;
S -> "a" { n = self.offset; word = self.text; }
   | S "a" { require S.n < 9; n = S.n + 1; }
   | S "b" { require S.n < self.most; };)")) == R"(
early attributes: S.n
late attributes: S.most
delayed attributes: S.word
early condition at test.ag:3: S.n < 9
late condition at test.ag:4: S.n < self.most
)");
}

TEST_CASE("A grammar with no inherited or late attribute has no late pass") {
  const std::string grammar =
      R"(syn n: int on S; S -> S "a" { require S.n < 5; n = S.n + 1; } | { n = 0; };)";
  CHECK_FALSE(GrammarParser(grammar).tables().late.any);
  CHECK(GrammarParser("late " + grammar).tables().late.any);
}

}  // namespace
}  // namespace agw::test
