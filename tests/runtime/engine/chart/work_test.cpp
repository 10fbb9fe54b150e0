// How the work of a parse grows with its input, measured in items and evaluations.
#include <cmath>

#include "tests/support/catch.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/repetition.hpp"

namespace agw::test {
namespace {

/// The power of the input's length with which the work grows, from `length` letters `a` to twice as many.
double growth(const std::string& grammar, const EngineChoice& engine, int length,
              std::uint64_t Statistics::*measure = &Statistics::items) {
  GrammarParser parser(grammar, engine);
  const Parse shorter = parser.parse(times(length, "a"));
  const Parse longer = parser.parse(times(2 * length, "a"));
  REQUIRE(shorter.accepted());
  REQUIRE(longer.accepted());
  return std::log2(static_cast<double>(longer.statistics.*measure) / (shorter.statistics.*measure));
}

TEST_CASE("A condition prunes at its earliest dot, and keeps the work linear") {
  // Were the condition checked at the end of its production, each `Run` would grow from every position.
  const auto grammar = [](const std::string& condition) {
    return R"(syn first: bool on Mark;
              Mark -> "a" { first = self.offset == 1; };
              Run -> Run "a" | "a";
              start S;
              S -> "a" | S Mark Run { )" +
           condition + " };";
  };
  for (const EngineChoice& engine : chart_engines()) {
    INFO(engine.name);
    CHECK(growth(grammar(""), engine, 100) > 1.8);
    CHECK(growth(grammar("require Mark.first;"), engine, 100) < 1.1);
  }
}

TEST_CASE("Values that nothing reads any more are dropped, so that items merge") {
  // Kept, the lengths of three children would give each span a quadratic number of items.
  const std::string grammar = R"(syn n: int on Run;
    S -> a:Run b:Run c:Run Run { require a.n > 0; require b.n > 0; require c.n > 0; };
    Run -> Run "a" { n = Run.n + 1; } | "a" { n = 1; };)";
  for (const EngineChoice& engine : chart_engines()) {
    INFO(engine.name);
    CHECK(growth(grammar, engine, 40) < 2.2);
  }
}

TEST_CASE("A sum or a product of many children is folded, and keeps a preference cubic") {
  const std::string grammar = GENERATE(
      R"(syn p: int on S; prefer max p on S;
         S -> a:S b:S c:S d:S { p = a.p + b.p + c.p + d.p + 1; } | a:S b:S { p = a.p + b.p; }
            | "a" { p = self.offset * self.offset; };)",
      R"(syn p: rat on S; prefer max p on S;
         S -> a:S b:S c:S d:S { p = rat(1, 3) * a.p * b.p * c.p * d.p; } | a:S b:S { p = a.p * b.p / 2; }
            | "a" { p = rat(1, self.offset + 2); };)",
      R"(syn p: int = 0 combine + on S; prefer min p on S;
         S -> S S S S | S S | "a" { p = self.offset * self.offset; };)");
  for (const EngineChoice& engine : chart_engines()) {
    INFO(grammar << '\n' << engine.name);
    CHECK(growth(grammar, engine, 24) < 2.3);
    CHECK(growth(grammar, engine, 24, &Statistics::evaluations) < 3.4);
  }
}

TEST_CASE("Left recursion and repetition make a linear number of items") {
  const std::string grammar = GENERATE(R"(S -> S "a" | ;)", R"(S -> A*; A -> "a";)",
                                       R"(syn n: int on S; S -> S "a" { n = S.n + 1; } | { n = 0; };)");
  for (const EngineChoice& engine : chart_engines()) CHECK(growth(grammar, engine, 500) < 1.05);
}

TEST_CASE("With lookahead, right recursion makes a linear number of items") {
  const std::string grammar = GENERATE(R"(S -> "a" S | ;)", R"(S -> A S | A; A -> "a";)",
                                       R"(syn n: int on S; S -> "a" S { n = S.n + 1; } | { n = 0; };)");
  CHECK(growth(grammar, chart_engines().front(), 500) < 1.05);
}

TEST_CASE("Input nested 100,000 deep is parsed, counted, printed and diagnosed") {
  constexpr int depth = 100'000;
  const std::string nested = times(depth, "(") + times(depth, ")");
  for (const EngineChoice& engine : all_engines()) {
    INFO(engine.name);
    GrammarParser parser(R"ag(syn n: int on S; S -> "(" S ")" { n = S.n + 1; } | { n = 0; };)ag", engine);
    CHECK(parser.parse(nested).values == std::vector<std::string>{"100000"});

    const Parse parse = parser.parse(nested, {.forest = true}, 1);
    CHECK(parse.count == "1");
    CHECK((parse.trees.at(0) == times(depth, "(S ( ") + "(S)" + times(depth, " ))")));
    CHECK(parser.parse(nested + ")").errors.at(0).offset == nested.size());
  }
}

}  // namespace
}  // namespace agw::test
