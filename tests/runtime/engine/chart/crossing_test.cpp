// Crossing between the stack and the chart: the guards, and how little of an input a conflict costs.

#include "tests/support/agreement.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/repetition.hpp"

namespace agw::test {
namespace {

TEST_CASE("Grammars that could keep the stack reducing for ever give their counts") {
  const auto [grammar, input, count] = GENERATE(table<std::string, std::string, std::string>({
      {R"(S -> S | "a";)", "a", "infinite"},
      {R"(S -> "b" A "c"; A -> B | "a"; B -> A;)", "b a c", "infinite"},
      {R"(S -> B; B -> C C S C | "b" C; C -> ;)", "", "0"},
      {R"(S -> B; B -> C C S C | "b" C; C -> ;)", "b", "infinite"},
      {R"(S -> C S "b" | "a"; C -> ;)", "a b b b", "1"},
      {R"(S -> B B; B -> "b" | ;)", "b", "2"},
      {R"(S -> B B; B -> "b" | ;)", "b b", "1"},
      {R"(S -> B B; B -> "b" | ;)", "", "1"},
      {R"(S -> "a" B B "c"; B -> "b" | ;)", "a b c", "2"},
  }));
  INFO(grammar << " on " << input);
  CHECK(AllEngines(grammar).parse(input, {.forest = true}, 3).count == count);
}

TEST_CASE("An empty reading that the stack uses twice is one node of the printed forest") {
  CHECK(AllEngines(R"(S -> "a" E E "b"; E -> ;)").parse("a b", {.forest = true}).statistics.stack_tokens ==
        2);
  CHECK(AllEngines(R"(S -> A E "b" | A E "b"; A -> "a" E; E -> ;)").parse("a b", {.forest = true}).count ==
        "2");
}

constexpr const char* statements = R"ag(syn n: int on Name;
  Program -> Header Statement*;
  Header -> | "module" Sum ";";
  Statement -> Sum ";" | "{" Statement* "}" | "let" Small ";" | "let" Large ";";
  Sum -> Sum "+" Sum | Term;
  Term -> Name | "(" Sum ")" | Term "." Name;
  Small -> Name { require Name.n < 2; };
  Large -> Name { require Name.n >= 2; };
  Name -> "x" { n = 1; } | "y" { n = 2; };)ag";

TEST_CASE("One conflict in a long input leaves nearly all its tokens on the stack") {
  const std::string plain = times(300, "x . y + ( x ) ; ");
  const std::string ambiguous = "x + x + x ; ";
  const auto [place, input, count] = GENERATE_REF(table<std::string, std::string, std::string>({
      {"first", ambiguous + plain, "2"},
      {"in the middle", plain + ambiguous + plain, "2"},
      {"last", plain + ambiguous, "2"},
      {"in a header", "module " + ambiguous + plain, "2"},
      {"in blocks", times(300, "{ x ; ") + ambiguous + times(300, "x ; } "), "2"},
      {"in parentheses", times(500, "( ") + "x + x + x " + times(500, ") . x ") + ";", "2"},
      {"settled by a condition", "let x ; let y ; " + plain, "1"},
  }));
  INFO(place);
  const Parse parse = AllEngines(statements).parse(input, {.forest = true, .conflicts = true});
  CHECK(parse.count == count);
  CHECK_FALSE(parse.statistics.conflicts.empty());
  CHECK(parse.statistics.tokens - parse.statistics.stack_tokens <= 6);
}

TEST_CASE("Conflicts at every depth of a nest cost linear work") {
  GrammarParser parser(statements);
  const auto items = [&](int depth) {
    return parser.parse(times(depth, "{ x + x + x ; ") + times(depth, "let x ; } ")).statistics.items;
  };
  CHECK(items(4000) < 11 * items(400));
}

}  // namespace
}  // namespace agw::test
