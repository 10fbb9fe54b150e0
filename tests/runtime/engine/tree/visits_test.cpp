// Which orders of evaluation are accepted, and what they cost over a forest.
#include "tests/support/agreement.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/repetition.hpp"

namespace agw::test {
namespace {

using Values = std::vector<std::string>;

/// The leaves are counted on the way up, the count goes down, and then each leaf adds it to a sum.
const std::string two_visits = R"(inh weight: int on T; inh total: int on T;
  syn size: int combine + on T; syn sum: int combine + on S, T;
  S -> T { T.weight = 1; T.total = T.size; };
  T -> "x" { size = self.weight; sum = self.total; };)";

TEST_CASE("Two visits take polynomial work over a forest of countless trees") {
  const Parse parse = AllEngines(two_visits + "T -> T T;").parse(times(30, "x"), {.forest = true});
  CHECK(parse.values == Values{"900"});
  CHECK(parse.count == "1002242216651368");
  CHECK(parse.statistics.evaluations < 50'000);
}

TEST_CASE("Two visits go round a cycle of the grammar, and lose no tree") {
  const std::string bounded = R"(inh lap: int = 0 on S, T;
    T -> T T | inner:T { inner.lap = self.lap + 1; require self.lap < 2; };)";
  const std::string one_visit = R"(S -> T; T -> "x";)";
  const Parse parse = AllEngines(two_visits + bounded).parse("xxx", {.forest = true});
  CHECK(parse.values == Values{"9"});
  CHECK(parse.count == AllEngines(one_visit + bounded).parse("xxx", {.forest = true}).count);

  const Parse endless = AllEngines(two_visits + "T -> T T | T;").parse("xxx", {.forest = true});
  CHECK(endless.values == Values{"9"});
  CHECK(endless.count == "infinite");
}

TEST_CASE("An ambiguous production of many children takes cubic work, in any order of visits") {
  const std::string order = GENERATE("b.mark = a.out; c.mark = b.out; d.mark = c.out; e.mark = d.out;",
                                     "d.mark = e.out; c.mark = d.out; b.mark = c.out; a.mark = b.out;",
                                     "e.mark = a.out; b.mark = e.out; d.mark = b.out; c.mark = d.out;");
  GrammarParser parser(R"(inh mark: int = 0 on S, Run; syn out: int on S, Run;
    S -> a:Run b:Run c:Run d:Run e:Run Run Run { out = (a.out + c.out + e.out) % 1; )" +
                       order + R"( };
    Run -> "x"+ { out = (self.mark + 1) % 2; };)");
  INFO(order);
  // There are C(59, 6) ways to divide the input.
  const Parse parse = parser.parse(times(60, "x"), {.limits = {.work = 2'000'000}, .forest = true});
  CHECK(parse.values == Values{"0"});
  CHECK(parse.count == "45057474");
}

TEST_CASE("An order that differs from tree to tree is no circle") {
  // Each production of `A` alone is harmless, but their dependencies together would close a circle.
  const std::string crossed = R"(inh p: int on A; inh q: int on A; syn u: int on A; syn v: int on A;
    syn out: (int, int) on S;
    S -> A { A.p = A.v; A.q = A.u; out = (A.u, A.v); };
    A -> "a" { u = self.p + 1; v = 10; } | "b" { u = 20; v = self.q + 2; } | "c" { u = 1; v = 1; }
       | "c" { u = self.p; v = 2; } | "c" { u = 3; v = self.q; };)";
  AllEngines engines(crossed);
  CHECK(engines.parse("a").values == Values{"(11, 10)"});
  CHECK(engines.parse("b").values == Values{"(20, 22)"});
  CHECK(engines.parse("c").values == Values{"(1, 1)", "(2, 2)", "(3, 3)"});
  CHECK_THROWS_WITH(GrammarParser(crossed + R"(A -> "d" { u = self.p; v = self.q; };)"),
                    ContainsSubstring("circular dependency"));
}

TEST_CASE("A phrase may need twice as many visits as its parent") {
  // The first result of a phrase needs the first of its child, and then that child's second.
  AllEngines engines(R"(inh a: int on T; inh b: int on T; syn x: int on S, T; syn y: int on T;
    S -> T { T.a = 0; T.b = T.x; x = T.y; };
    T -> l:T "," r:U { l.a = self.a; l.b = l.x; x = l.y; y = self.b + 1; } | U { x = self.a + 1; y = self.b + 1; };
    U -> "u";)");
  CHECK(engines.parse("u" + times(5000, ",u")).values == Values{"5002"});
}

TEST_CASE("Errors choose among the analyses of a long input") {
  AllEngines engines(R"(token N = /[0-9]/; late syn kinds: list<int> = [] combine ++ on S, Item;
    S -> Item*;
    Item -> N { kinds = [0]; error "odd" if int(N.text) % 2 == 1; error "nine" if N.text == "9"; }
          | N { kinds = [1]; error "even" if int(N.text) % 2 == 0; error "nine" if N.text == "9"; };)");
  CHECK(engines.parse(times(40, "12")).values == Values{"[1, 0" + times(39, ", 1, 0") + "]"});
  const Parse faulty = engines.parse(times(40, "19"));
  CHECK(faulty.errors.size() == 40);
  CHECK(faulty.partial.size() == 1);
}

TEST_CASE("An analysis whose equation fails does not win by having fewer errors") {
  const Parse parse = AllEngines(R"(late syn value: int on S;
    S -> "x" { value = 1 / (len(self.text) - 1); } | "x" { value = 2; error "second"; };)")
                          .parse("x");
  REQUIRE(parse.errors.size() == 1);
  CHECK(parse.errors.front().message == "second");
}

}  // namespace
}  // namespace agw::test
