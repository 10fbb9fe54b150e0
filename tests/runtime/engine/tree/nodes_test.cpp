// Nodes and fixed points: what is demanded, how deep it may go, and the limits.
#include <fmt/core.h>

#include "tests/support/agreement.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/repetition.hpp"

namespace agw::test {
namespace {

using Values = std::vector<std::string>;

/// Definitions such as `a = b;`, each of which can find the node of any other.
std::string definitions(const std::string& declarations, const std::string& equations) {
  return R"(token NAME = /[a-z][a-z0-9]*/; type Scope = map<string, node<Def>>;
    syn defined: Scope = {:} combine | on Defs, Def; inh scope: Scope = {:} on Defs, Def;
    syn first: int on File; )" +
         declarations + R"(
    File -> Defs { Defs.scope = Defs.defined; first = Defs.defined["n0"].value; };
    Defs -> Def*;
    Def -> name:NAME "=" use:NAME ";" { defined = {name.text: self.node}; )" +
         equations + " };";
}

std::string chain(int length, const std::string& last) {
  std::string text;
  for (int link = 0; link < length; ++link) text += fmt::format("n{} = n{};\n", link, link + 1);
  return text + fmt::format("n{} = {};", length, last);
}

TEST_CASE("A chain of references can be as long as the input") {
  GrammarParser parser(
      definitions("syn value: int on Def;",
                  "value = if use.text in self.scope then self.scope[use.text].value + 1 else 0;"));
  CHECK(parser.parse(chain(10'000, "end")).values == Values{"10000"});

  const Parse circle = parser.parse(chain(1000, "n0"));
  REQUIRE(circle.errors.size() == 1);
  CHECK_THAT(circle.errors.front().message,
             StartsWith("`Def.value` depends on itself: `Def.value` at 1:1 -> `Def.value` at 2:1 -> ") &&
                 ContainsSubstring("(989 more)") && EndsWith("at 1001:1 -> `Def.value` at 1:1"));
}

TEST_CASE("A fixed point settles on a long circle, and one that never does reaches a limit") {
  GrammarParser parser(
      definitions("syn value: int fixpoint 0 on Def;", "value = min(self.scope[use.text].value + 1, 2500);"));
  CHECK(parser.parse(chain(1000, "n0")).values == Values{"2500"});

  const Parse endless = GrammarParser(R"(syn n: int fixpoint 0 on S; S -> "x" { n = self.n + 1; };)")
                            .parse("x", {.limits = {.derivations = 1000}});
  REQUIRE(endless.reached_limit());
  CHECK_THAT(endless.errors.front().message, ContainsSubstring("`S.n` has reached no fixed point"));
}

TEST_CASE("An inherited fixed point carries facts round a loop") {
  AllEngines engines(R"(token V = /[a-z]/;
    inh before: set<string> fixpoint {} on Body; inh known: set<string> = {} on Statement;
    syn after: set<string> on Body, Statement; syn seen: list<set<string>> = [] combine ++ on S, Body, Statement;
    S -> "{" Body "}" { Body.before = Body.after; };
    Body -> a:Statement b:Statement { a.known = self.before; b.known = a.after; after = b.after; };
    Statement -> V { after = insert(self.known, V.text); seen = [self.known]; };)");
  CHECK(engines.parse("{ p q }").values == Values{R"([{"p", "q"}, {"p", "q"}])"});
}

TEST_CASE("What reads a node is computed only if something demands it") {
  const std::string declarations = "syn value: int on Def; syn other: node<Def> on Def;";
  const std::string lookup = "other = self.scope[use.text]; ";
  CHECK(AllEngines(definitions(declarations,
                               lookup + "value = if use.text in self.scope then self.other.line else 0;"))
            .parse("n0 = nowhere;")
            .values == Values{"0"});

  const Parse demanded =
      AllEngines(definitions(declarations, lookup + "value = self.other.line;")).parse("n0 = nowhere;");
  REQUIRE(demanded.errors.size() == 1);
  CHECK(demanded.errors.front().kind == ErrorKind::condition);
  CHECK_THAT(demanded.errors.front().message, ContainsSubstring("nowhere"));

  const Parse guarded = AllEngines(definitions(declarations, lookup + R"(value = self.other.line;
                                                       require use.text in self.scope else "no such name" at use;)"))
                            .parse("n0 = nowhere;");
  REQUIRE(guarded.errors.size() == 1);
  CHECK(guarded.errors.front().message == "no such name");
}

TEST_CASE("Nodes know their relatives, and are in the order of the tree") {
  AllEngines engines(R"ag(symbols Inner = Pair, Leaf;
    fun below(n: node): list<node> = [n] ++ [m for child in n.children for m in below(child)];
    fun shown(n: node): string = match n { Leaf(leaf) => leaf.name, Inner(_) => "pair", _ => n.symbol };
    syn name: string on Leaf; syn order: list<string> on S; syn up: list<string> on S; syn last: node on S;
    S -> Item* { let all = below(self.node);
                 order = [shown(n) for n in set(all)];
                 up = [match n.parent { some(p) => p.text, none => "-" } for n in all if n.symbol == "Pair"];
                 last = all[len(all) - 1]; };
    Item -> Pair | Leaf;
    Pair -> "(" (Item Item)? ")";
    Leaf -> c:("a" | "b") { name = c.text; };)ag");
  CHECK(
      engines.parse("a (b ())").values ==
      Values{
          R"ag(["S", "Item", "a", "Item", "pair", "Item", "b", "Item", "pair"] ["(b ())", "()"] Pair@5..7)ag"});
}

TEST_CASE("The trees on which nodes are read are limited, after other conditions have chosen") {
  const std::string pairs = R"(syn width: int on S; syn size: int combine + on T;
    S -> T { width = len(T.node.children); };
    T -> "x" { size = 1; } | a:T b:T { )";
  const Parse all = AllEngines(pairs + "};").parse(times(30, "x"));
  REQUIRE(all.reached_limit());
  CHECK_THAT(all.errors.front().message,
             ContainsSubstring("has 1002242216651368 trees") && ContainsSubstring("--max-trees"));
  CHECK(AllEngines(pairs + "require b.size == 1; };").parse(times(30, "x")).values == Values{"2"});
}

TEST_CASE("A mended input keeps the values and reports that read nothing unknown") {
  AllEngines engines(definitions("syn value: int on Def;", R"(value = self.scope[use.text].line;
    warning "refers to line " ++ string(self.value);)"));
  const Parse parse = engines.parse("n0 = n2;\nn1 = nowhere;\nn2 = n0", {.recover = true});
  REQUIRE(parse.partial.size() == 1);
  CHECK(parse.partial.front().front() == Value::integer(3));
  REQUIRE(parse.warnings.size() == 2);
  CHECK(parse.warnings.back().message == "refers to line 1");
}

TEST_CASE("Misuses of nodes are errors of the grammar") {
  const auto refusal = [](const std::string& text) {
    return GrammarParser(R"(token N = /n/; syn v: int on S, A; A -> "a" { v = 1; }; B -> "b"; start S;)" +
                         text)
        .warnings();
  };
  CHECK_THROWS_WITH(refusal("S -> A B N { v = N.node.line; };"),
                    ContainsSubstring("only a phrase has a node"));
  CHECK_THROWS_WITH(refusal("S -> A B { v = B.node.v; };"),
                    ContainsSubstring("`node<B>` has no attribute `v`"));
  CHECK_THROWS_WITH(refusal("S -> A B { v = A.node.children[0].v; };"), ContainsSubstring("narrow it"));
  CHECK_THROWS_WITH(refusal("fun f(n: node<Aa>): int = 1; S -> A B;"), ContainsSubstring("`Aa`"));
  CHECK_THAT(refusal("symbols X = A, B; fun f(n: node<X>): int = match n { A(a) => a.v }; S -> A B;"),
             ContainsSubstring("no arm for `B(_)`"));
}

}  // namespace
}  // namespace agw::test
