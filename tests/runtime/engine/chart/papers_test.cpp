// The results of Schabes (1991) and Correa (1991), and the grammars on which the first, taken literally,
// fails.

#include "tests/support/catch.hpp"
#include "tests/support/engines.hpp"

namespace agw::test {
namespace {

TEST_CASE("Schabes's example has 6 states, and makes 22 items of ababa") {
  GrammarParser parser(R"(S -> S "b" S | S | "a";)", basic_engine());
  CHECK(parser.tables().states.size() == 6);

  const Parse parse = parser.parse("ababa", {.forest = true});
  CHECK(parse.statistics.items == 22);
  CHECK(parse.count == "infinite");
}

TEST_CASE("An empty rule reduces over the empty span at the end of its item") {
  for (const EngineChoice& engine : all_engines()) {
    CHECK(GrammarParser(R"(S -> "a" A; A -> ;)", engine).parse("a", {.forest = true}).count == "1");
  }
}

TEST_CASE("A state that only predicts an empty start rule is not final") {
  for (const EngineChoice& engine : all_engines()) {
    GrammarParser parser(R"(S -> "a" S "b" | ;)", engine);
    CHECK_FALSE(parser.parse("a").accepted());
    CHECK(parser.parse("").accepted());
    CHECK(parser.parse("aabb").accepted());
  }
}

TEST_CASE("A predicted rule keeps its own origin when its dot skips an empty child") {
  for (const EngineChoice& engine : all_engines()) {
    GrammarParser parser(R"(S -> S "a" S "a" | ;)", engine);
    CHECK_FALSE(parser.parse("aaa").accepted());
    CHECK(parser.parse("aaaa", {.forest = true}).count == "2");
  }
}

TEST_CASE("Correa's cycle ends under its partition") {
  for (const EngineChoice& engine : all_engines()) {
    GrammarParser parser(R"(syn v: int on S, A;
                            partition v on A { one: v == 1; two: v == 2; many: else; }
                            S -> A;
                            A -> A { v = A.v + 1; } | "a" { v = 1; };)",
                         engine);
    const Parse parse = parser.parse("a", {.forest = true});
    CHECK(parse.values == std::vector<std::string>{"1", "2", "3"});
    CHECK(parse.count == "3");
  }
}

}  // namespace
}  // namespace agw::test
