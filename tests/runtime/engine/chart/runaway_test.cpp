// Grammars that would never end: the warning, the limits, and preferences that a cycle improves.

#include "tests/support/catch.hpp"
#include "tests/support/engines.hpp"

namespace agw::test {
namespace {

constexpr const char* counting_cycle =
    R"(syn size: int on Loop; Loop -> Loop { size = Loop.size + 1; } | "a" { size = 1; };)";

constexpr const char* doubling_readings = R"(syn size: int on Loop;
  Loop -> Loop "a" { size = 2 * Loop.size; } | Loop "a" { size = 2 * Loop.size + 1; } | { size = 0; };)";

TEST_CASE("Each limit stops a runaway grammar, and names the symbol, the attribute and the option") {
  struct Runaway {
    std::string option;
    Limits limits;
    std::string grammar;
    std::string input = "a";
  };
  const std::string long_input(40, 'a');
  const std::vector<Runaway> runaways{
      {"--max-readings", {.readings = 100}, counting_cycle},
      {"--max-readings", {.readings = 100}, doubling_readings, long_input},
      {"--max-readings",
       {.readings = 100},
       "syn size: int on Loop; Loop -> Loop { size = Loop.size + 1; } | { size = 0; };",
       ""},
      {"--max-items", {.items = 1000}, doubling_readings, long_input},
      {"--max-derivations", {.derivations = 1000}, counting_cycle},
      {"--max-memory", {.memory_megabytes = 1}, doubling_readings, long_input},
      {"--max-memory",
       {.memory_megabytes = 1},
       R"(syn size: int on Loop; Loop -> Loop { size = Loop.size * 3; } | "a" { size = 1; };)"},
      {"--max-number-bits",
       {.number_bits = 1000},
       R"(syn size: int on Loop; Loop -> Loop { size = Loop.size * Loop.size; } | "a" { size = 2; };)"},
      {"--max-depth",
       {.call_depth = 1000},
       R"(fun f(n: int): int = 1 + f(n + 1); syn size: int on Loop; Loop -> "a" { size = f(self.offset); };)"},
      {"--max-steps",
       {.steps = 1000},
       R"(fun f(n: int): int = f(n + 1); syn size: int on Loop; Loop -> "a" { size = f(self.offset); };)"}};

  for (const Runaway& runaway : runaways) {
    for (const EngineChoice& engine : all_engines()) {
      INFO(runaway.grammar << '\n' << engine.name);
      const Parse parse =
          GrammarParser(runaway.grammar, engine).parse(runaway.input, {.limits = runaway.limits});
      REQUIRE(parse.errors.size() == 1);
      CHECK(parse.errors[0].kind == ErrorKind::limit);
      CHECK_THAT(parse.errors[0].message, ContainsSubstring("`Loop`") && ContainsSubstring("`size`") &&
                                              ContainsSubstring(runaway.option));
    }
  }
}

TEST_CASE("A parser that reached a limit parses its next input as usual") {
  for (const EngineChoice& engine : all_engines()) {
    GrammarParser parser(doubling_readings, engine);
    CHECK_FALSE(parser.parse(std::string(40, 'a'), {.limits = {.readings = 100}, .forest = true}).accepted());
    CHECK(parser.parse("aa").values == std::vector<std::string>{"0", "1", "2", "3"});
  }
}

TEST_CASE("A preference ends even where going round a cycle improves it") {
  const std::string rules =
      GENERATE(R"(S -> S { p = S.p + 1; } | "a" { p = 0; }; A -> S;)",
               R"(S -> A { p = A.p * 2; } | "a" { p = 1; }; A -> S { p = S.p + 1; };)",
               R"(S -> a:S b:S { p = a.p + b.p + 1; } | "a" { p = 1; } | A; A -> { p = 1; };)",
               R"(S -> A { p = 5 - A.p; } | "a" { p = 1; }; A -> S { p = S.p - 1; };)",
               R"(S -> xs:A+ { p = sum(xs.p) + 1; } | "a" { p = 1; }; A -> S;)");
  const std::string grammar = "syn p: int on S, A; prefer max p on S, A;" + rules;
  const Parse first = GrammarParser(grammar).parse("a", {.forest = true});
  INFO(rules);
  CHECK(first.values.size() == 1);
  for (const EngineChoice& engine : all_engines()) {
    const Parse parse = GrammarParser(grammar, engine).parse("a", {.forest = true});
    CHECK(parse.values == first.values);
    CHECK(parse.count == first.count);
  }
}

TEST_CASE("A cycle that can keep making new values is named, with its attribute") {
  const std::string grammar = GENERATE(
      as<std::string>(), counting_cycle,
      R"(syn size: int on Loop, B; Loop -> B { size = B.size + 1; } | "a" { size = 1; }; B -> Loop;)",
      R"(syn size: string on Loop; Loop -> E Loop E { size = Loop.size ++ "x"; } | "a" { size = ""; }; E -> ;)",
      R"(syn size: list<int> on Loop; Loop -> xs:Loop+ { size = [len(x) + 1 for x in xs.size]; }
                                            | "a" { size = []; };)",
      R"(syn size: int on Loop; Loop -> Loop { require Loop.size < 4; size = Loop.size + 1; }
                                      | "a" { size = 1; };)",
      R"(type Nat = Zero | Next(n: Nat); syn size: Nat on Loop;
         Loop -> Loop { size = Next(Loop.size); } | "a" { size = Zero; };)");
  CHECK_THAT(GrammarParser(grammar).warnings(), ContainsSubstring("the cycle ") &&
                                                    ContainsSubstring("Loop -> ") &&
                                                    ContainsSubstring("new values of `size`"));
}

TEST_CASE("A cycle that cannot make new values for ever draws no warning") {
  const std::string grammar = GENERATE(
      R"(syn v: int on S; S -> S | "a" { v = 1; };)",
      R"(syn v: int on S; S -> S { v = 7; } | "a" { v = 1; };)",
      R"(syn v: bool on S; S -> S { v = !S.v; } | "a" { v = true; };)",
      R"(syn v: int on S; S -> S { v = (S.v + 1) % 3; } | "a" { v = 1; };)",
      R"(syn v: int on S; S -> S "a" { v = S.v + 1; } | { v = 0; };)",
      R"(syn v: int on S; syn w: int on S; S -> S { v = S.w + 1; } | "a" { v = 1; w = 1; };)",
      R"(syn v: int on S; partition v on S { one: v == 1; more: else; } S -> S { v = S.v + 1; } | "a" { v = 1; };)",
      R"(syn v: int on S; prefer min v on S; S -> S { v = S.v + 1; } | "a" { v = 1; };)");
  CHECK_THAT(GrammarParser(grammar).warnings(), !ContainsSubstring("cycle"));
}

}  // namespace
}  // namespace agw::test
