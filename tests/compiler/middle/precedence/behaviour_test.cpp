// What particular grammars mean under their levels, and what their automata cost.
#include <fmt/core.h>

#include "runtime/parse/conflicts.hpp"
#include "tests/support/agreement.hpp"
#include "tests/support/catch.hpp"

namespace agw::test {
namespace {

/// The only tree, with the names of symbols left out, or else the number of trees.
std::string shape(const std::string& grammar, const std::string& input) {
  const Parse parse = AllEngines(grammar).parse(input, {.forest = true}, 2);
  for (const EngineChoice& engine : threshold_engines())
    CHECK(GrammarParser(grammar, engine).parse(input, {.forest = true}).count == parse.count);
  if (parse.count != "1") return parse.count + " trees";
  std::string text;
  for (const char letter : parse.trees.front()) {
    if (letter != ' ' && (letter < 'A' || letter > 'Z')) text += letter;
  }
  return text;
}

std::size_t conflicts_of(const std::string& grammar) {
  return all_conflicts(GrammarParser(grammar).tables()).size();
}

std::string repeated_for(int count, std::string_view pattern) {
  std::string text;
  for (int number = 0; number < count; ++number) text += fmt::format(fmt::runtime(pattern), number);
  return text;
}

TEST_CASE("An operator keeps its level behind a `~`") {
  const std::string grammar = R"g(left "+"; left "["; E -> E "+" E | E ~ "[" E "]" | "x";)g";
  CHECK(shape(grammar, "x + x[x]") == "((x)+((x)[(x)]))");
  CHECK(shape(grammar, "x + x [x]") == "0 trees");
  CHECK(conflicts_of(grammar) == 0);
}

TEST_CASE("Operators keep their levels among any number of optional parts") {
  const std::string grammar =
      R"(left "+"; left "*"; E -> "x" | E)" + repeated_for(20, " \"m{}\"?") + R"( ("+" | "*") E;)";
  CHECK(shape(grammar, "x m3 + x m1 m19 * x + x") == "(((x)m3+((x)m1m19*(x)))+(x))");
}

TEST_CASE("A `~` is dropped beside an absent neighbour among any number of optional parts") {
  const std::string grammar =
      "S ->" + repeated_for(20, " \"m{}\"?") + R"( "a" ~ "?"? ":")" + repeated_for(20, " \"n{}\"?") + ";";
  CHECK(shape(grammar, "m1 a : n2") == "(m1a:n2)");
  CHECK(shape(grammar, "a? :") == "(a?:)");
  CHECK(shape(grammar, "a ? :") == "0 trees");
}

TEST_CASE("An `else` goes to the nearest `if`, within a repetition and across kinds of statement") {
  const std::string grammar = R"(nonassoc "if" "try"; nonassoc "elif" "else";
                                 S -> "if" S ("elif" S)* ("else" S)? | "try" S ("else" S)? | "x";)";
  CHECK(shape(grammar, "if x elif if x elif x else x") == "(if(x)elif(if(x)elif(x)else(x)))");
  CHECK(shape(grammar, "if try x else x") == "(if(try(x)else(x)))");
  CHECK(shape(grammar, "try if x else x else x") == "(try(if(x)else(x))else(x))");
  // Yacc would give the `elif` to the `try`, which cannot take it.
  CHECK(shape(grammar, "if try x elif x") == "(if(try(x))elif(x))");
  CHECK(conflicts_of(grammar) == 0);
}

TEST_CASE("An `else` dangles only on the ways through a group that can take one") {
  const std::string grammar = R"(nonassoc "if" "while"; nonassoc "else";
                                 S -> "a"? "b"? ("if" | "while") "c"? "d"? "e"? S %prec "if"
                                    | "a"? "b"? "if" "c"? "d"? "e"? S "else" S | "x";)";
  CHECK(shape(grammar, "if b if d x else x") == "(if(bifd(x)else(x)))");
  CHECK(shape(grammar, "if while x else x") == "(if(while(x))else(x))");
}

TEST_CASE("An `else` in a symbol of its own is settled on the stack") {
  const std::string grammar = R"(nonassoc THEN; nonassoc "else" "elif";
                                 S -> "if" S T | "x"; T -> %prec THEN | "else" S | "elif" S T;)";
  CHECK(shape(grammar, "if if x elif if x else x") == "(if(if(x)(elif(if(x)(else(x)))()))())");
  CHECK(conflicts_of(grammar) == 0);
}

TEST_CASE("Levels lose no sentence to a `%not`") {
  const std::string grammar =
      R"(left "+"; left "*"; left "^"; E -> E "+" E | E "*" E %not "+" | E "^" E | "x";)";
  CHECK(shape(grammar, "x * x + x") == "((x)*((x)+(x)))");
  CHECK(shape(grammar, "x * x ^ x") == "((x)*((x)^(x)))");
  CHECK(shape(R"(left "+"; left "*"; S -> E ";"; E -> E "+" E %not ";" | E "*" E | "x";)", "x + x * x;") ==
        "((((x)+(x))*(x));)");
}

TEST_CASE("A unit production has the level of its `%prec`") {
  const std::string grammar = R"(right "="; left "+"; E -> "x" | "v" "=" R | E "+" E; R -> E %prec "=";)";
  CHECK(shape(grammar, "v = x + x") == "(v=(((x)+(x))))");
  CHECK(conflicts_of(grammar) == 0);
}

TEST_CASE("`%level` holds on both sides, and can take the level of a child's token") {
  const std::string shift =
      R"(left ">"; left "+"; left SHIFT; E -> E (">" | "+") E | E ">" ~ ">" E %level SHIFT | "x";)";
  CHECK(shape(shift, "x + x >> x + x") == "(((x)+((x)>>(x)))+(x))");
  const std::string named =
      R"(left "+" "-"; left "*"; E -> E O E %level O | "x"; O -> A | "*"; A -> "+" | "-";)";
  CHECK(shape(named, "x - x * x + x") == "(((x)((-))((x)(*)(x)))((+))(x))");
  CHECK(shape("option yacc;" + named, "x - x * x + x") == shape(named, "x - x * x + x"));
  CHECK(conflicts_of(named) == 0);
}

TEST_CASE("`%level` refuses a child that is not always one token") {
  CHECK_THROWS_WITH(GrammarParser(R"(left "+"; E -> E O E %level O | "x"; O -> "+" | "+" "+";)"),
                    ContainsSubstring("`O` can derive something else"));
  CHECK_THROWS_WITH(GrammarParser(R"(left "+"; E -> E o:"+"? E %level o | "x";)"),
                    ContainsSubstring("`o` may be absent or repeated"));
}

TEST_CASE(
    "Under `option yacc` a conflict goes to the shift, then to the earlier production, and can lose a "
    "sentence") {
  const std::string grammar =
      R"(option yacc; S -> A "a" | "x" "a" "b" | B "c" | C "c" | C "c" "c"; A -> "x"; B -> "y"; C -> "y" | "z";)";
  CHECK(shape(grammar, "x a b") == "(xab)");
  CHECK(shape(grammar, "x a") == "0 trees");
  CHECK(AllEngines(grammar).parse("y c", {.forest = true}, 2).trees ==
        std::vector<std::string>{"(S (B y) c)"});
  CHECK(shape(grammar, "y c c") == "0 trees");
  CHECK(shape(grammar, "z c c") == "((z)cc)");
}

TEST_CASE("Levels add no state to the automaton") {
  const std::string statements =
      "S -> \"x\"" + repeated_for(12, R"( | "k{}" S ("else" S)? %prec THEN)") + ";";
  const std::string grammar = "nonassoc THEN; nonassoc \"else\";" + statements;
  // Bison has one more, after the end of the input.
  CHECK(GrammarParser(grammar).tables().stack.states.size() == 51);
  CHECK(conflicts_of(grammar) == 0);

  const std::string operators =
      repeated_for(40, "left \"o{}\";") + "E -> \"x\"" + repeated_for(40, " | E \"o{}\" E") + ";";
  CHECK(GrammarParser(operators).tables().stack.states.size() == 83);
  CHECK(conflicts_of(operators) == 0);
}

TEST_CASE("A level that settles nothing, and a `%prec` that its first token overrules, get warnings") {
  CHECK_THAT(GrammarParser(R"(left "+"; E -> E O E | "x"; O -> "+";)").warnings(),
             ContainsSubstring("settles nothing") && ContainsSubstring("%level"));
  CHECK_THAT(
      GrammarParser(R"(left ">"; left SHIFT; E -> E ">" E | E ">" ">" E %prec SHIFT | "x";)").warnings(),
      ContainsSubstring("on its left the production has the level of `\">\"`") &&
          ContainsSubstring("%level"));
  CHECK(GrammarParser(R"(left "-"; right NEG; E -> E "-" E | "-" E %prec NEG | "x";)").warnings().empty());
}

}  // namespace
}  // namespace agw::test
