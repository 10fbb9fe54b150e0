#include <random>

#include "tests/compiler/front/syntax/parsed.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/repetition.hpp"

namespace agw::compiler::syntax {
namespace {

struct Mistake {
  const char* text;
  const char* heading;  ///< The start of the message, from its position on.
  const char* help = "";
};

const Mistake mistakes[] = {
    {"S -> A \"b\"", "1:11: error: missing `;` after the string \"b\""},
    {"grammar a start S;", "1:10: error: missing `;`"},
    {"S -> a T -> b;", "1:7: error: missing `;`"},
    {"S -> a\ntoken X = /x/;", "1:7: error: missing `;`"},
    {"S -> a\nskip /\\s+/;", "1:7: error: missing `;`"},
    {"S -> a\nsyn n: int on S;", "1:7: error: missing `;`"},
    {"left \"+\"\nleft \"*\";", "1:9: error: missing `;`"},
    {"S -> a { n = 1 };", "1:15: error: missing `;`"},
    {"S -> a { n = 1\n  m = 2; };", "1:15: error: missing `;`"},
    {"S -> a { n = 1; }", "1:18: error: missing `;` after `}`"},
    {"S : a;", "1:3: error: expected `->`, found `:`", "`S -> ...;`"},
    {"S = a;", "1:3: error: expected `->`, found `=`"},
    {"S ::= a;", "1:3: error: expected `->`, found `::=`"},
    {"É → a;", "1:3: error: expected `->`, found `→`"},
    {R"(S -> 'it\'s "x"';)", "1:6: error: strings are written in double quotes", R"(write "it's \"x\"")"},
    {"S -> “a”;", "1:6: error: unexpected character `“`", "plain double quotes"},
    {"S -> a $1;", "1:8: error: unexpected character `$`", "label"},
    {"S -> a \x1b;", "1:8: error: unexpected character `\\u{1b}`"},
    {"S -> \"abc;", "1:6: error: this string is never closed"},
    {"S -> `abc;", "1:6: error: this name is never closed"},
    {"S -> ``;", "1:6: error: a name cannot be empty"},
    {"token X = /[a-z/;", "1:11: error: this pattern is never closed"},
    {"S -> a { n = 1;", "1:8: error: this `{` is never closed"},
    {"S -> a { n = 1; | b { n = 2; };", "1:8: error: this `{` is never closed"},
    {"S -> (a b;", "1:6: error: this `(` is never closed"},
    {"S -> a { n = f(g(x); m = 2; } | b;", "1:15: error: this `(` is never closed"},
    {"const a = [1, 2);", "1:11: error: this `[` is never closed"},
    {R"(S -> "é\d";)", "1:8: error: unknown escape `\\d`", "backslash"},
    {R"(S -> "\u12";)", "1:7: error: `\\u` needs hexadecimal digits"},
    {R"(S -> "\u{d800}";)", "1:7: error: `\\u{d800}` is not a Unicode character"},
    {R"(S -> "\u{fffffffff}";)", "1:7: error: `\\u{fffffffff}` is not a Unicode character"},
    {"const a = 1e400;", "1:11: error: this number is out of the range"},
    {"S -> if b;", "1:6: error: `if` is a reserved word", "backticks"},
    {"match -> a;", "1:1: error: `match` is a reserved word"},
    {"S -> a { let in = 1; };", "1:14: error: `in` is a reserved word"},
    {"S -> a { require x = 1; y = 2; };", "1:20: error: expected an operator, `else`, `at` or `;`, found `=`",
     "`==`"},
    {"S -> a { n == 1; };", "1:12: error: expected `.` or `=`, found `==`", "single `=`"},
    {"S -> A /[a-z]+/ b;", "1:8: error: a pattern can stand only", "`token NAME = /[a-z]+/;`"},
    {"S -> A / b;", "1:8: error: expected a symbol", "separated by `|`"},
    {"tokn Y = /a+/;", "1:1: error: `tokn` does not start a declaration", "did you mean `token`?"},
    {"# it's a comment", "1:1: error: `#` does not start a comment", "//"},
    {"%token FOO", "1:1: error: expected a declaration, found `%`", "no `%`"},
    {"S -> a %perc X;", "1:9: error: expected", "did you mean `prec`?"},
    {"S -> a | %empty;", "1:11: error: expected", "written as nothing"},
    {"S -> a %prec X %prec Y;", "1:16: error: only one `%prec`"},
    {"S -> a %as A %as B;", "1:14: error: only one `%as`"},
    {"S -> a %as A %prec X;", "1:14: error: nothing but a block can follow `%as`", "move this"},
    {"token A = /a/ pop push M;", "1:19: error: only one of `push`"},
    {"S -> a; | b;", "1:9: error: expected a declaration, found `|`", "ended the production"},
    {"S -> a n = 1; m = 2; };", "1:10: error: expected a symbol", "in a block"},
    {"S -> NP-SBJ;", "1:8: error: expected a symbol", "backticks"},
    {"syn n: int;", "1:11: error: expected `=`, `combine` or `on`, found `;`", "`on A, B`"},
    {"syn n: on S;", "1:11: error: expected", "type is missing"},
    {"fun f(x: int) = 1;", "1:15: error: expected `:`, found `=`", "its result"},
    {"type T = A | B(int);", "1:19: error: expected `:`, found `)`", "`name: type`"},
    {"lexicon N = boy;", "1:13: error: expected a string, found `boy`", "\"boy\""},
    {"const a = match x {\nA -> 1,\nB => 2 };", "2:3: error: expected", "write `=>`"},
    {"const a = match x { [..a, ..b] => 1 };", "1:27: error: only one `..`"},
    {"const a = 1 +;", "1:14: error: expected an expression, found `;`"},
    {"const a = 1 +", "1:14: error: expected an expression, found the "},
    {"const a = if x then y;", "1:22: error: expected an operator or `else`", "always has"},
    {"const a = x and y;", "1:13: error: expected an operator or `;`, found `and`", "`&&`"},
    {"const a = 1 < 2 < 3;", "1:17: error: comparisons cannot be chained"},
    {"const a = 1 > = 2;", "1:13: error: `>=` is written without a space"},
    {"const a = {1: 2, 3};", "1:18: error: this entry of a map has no value"},
};

TEST_CASE("each usual slip gets one error, with its place, cause and remedy") {
  for (const Mistake& mistake : mistakes) {
    const Parsed parsed(mistake.text);
    INFO(mistake.text << '\n' << parsed.messages());
    REQUIRE(parsed.diagnostics.error_count() == 1);
    CHECK(parsed.module.has_syntax_errors);
    CHECK_THAT(parsed.messages(), StartsWith(std::string("g.ag:") + mistake.heading));
    CHECK_THAT(parsed.diagnostics.sorted().front().remedy, ContainsSubstring(mistake.help));
  }
}

TEST_CASE("a slip neither hides nor causes an error in the declarations after it") {
  for (const Mistake& mistake : mistakes) {
    const Parsed parsed(std::string(mistake.text) + "\nconst half = 1 / 2;\nT : b;\nLast -> c;\n");
    INFO(mistake.text << '\n' << parsed.messages());
    CHECK(parsed.diagnostics.error_count() == 2);
    CHECK_THAT(parsed.messages(), StartsWith(std::string("g.ag:") + mistake.heading));
    CHECK(parsed.module.constants.back().name.text == "half");
    CHECK(parsed.module.productions.back().left.text == "Last");
  }
}

TEST_CASE("an unclosed comment is reported where it opens") {
  CHECK_THAT(Parsed("S -> a /* b;\nT -> c;").messages(),
             StartsWith("g.ag:1:8: error: this comment is never closed"));
}

TEST_CASE("nesting or chaining past the limit is one error") {
  constexpr int depth = 5 * max_depth;
  const std::string closed = test::times(depth, "(") + "a" + test::times(depth, ")");
  for (const std::string& text :
       {"const a = " + closed, "S -> " + closed, "type T = " + closed,
        "const a = let " + closed + " = 1 in 2", "label A = index " + closed,
        "const a = " + test::times(depth, "-") + "1", "const a = 1" + test::times(depth, "+1"),
        "const a = a" + test::times(depth, ".b"),
        "const a = " + test::times(depth, "if a then b else ") + "1",
        "const a = " + test::times(depth, "if "), "const a = [a " + test::times(depth, "for a in a ") + "]",
        "type T = int" + test::times(depth, "?")}) {
    const Parsed parsed(text + ";\nLast -> a;");
    INFO(text.substr(0, 30));
    REQUIRE(parsed.diagnostics.error_count() == 1);
    CHECK(parsed.diagnostics.sorted().front().code == "too-deep");
    CHECK(parsed.module.productions.size() == 1);
  }
}

TEST_CASE("a file that is no grammar gets a bounded number of errors") {
  const Parsed parsed(test::times(1000, "S : a;\n"));
  CHECK(parsed.diagnostics.error_count() == 101);
  CHECK(parsed.diagnostics.sorted().back().code == "too-many-errors");
}

TEST_CASE("an error is found after many phrases that can each be read in two ways") {
  // Each `pop` is a mode's name, or an action.
  const Parsed parsed("token A = \"a\" " + test::times(100, "in a, pop ") + ");");
  CHECK_THAT(parsed.messages(), StartsWith("g.ag:1:1015: error: expected"));
}

TEST_CASE("a string may touch a name that starts with `i`") {
  // Under LeakSanitizer this also shows that the lexer frees what it tried for a caseless literal.
  const Parsed parsed(R"(S -> "a"in_a "b"ié "c"i;)");
  const std::vector<Element>& elements = parsed.module.productions.at(0).alternatives.at(0).elements;
  REQUIRE(elements.size() == 5);
  CHECK(std::get<Symbol>(elements[2].atom).kind == Symbol::Kind::literal);
  CHECK(std::get<Symbol>(elements[3].atom).text == "ié");
  CHECK(std::get<Symbol>(elements[4].atom).kind == Symbol::Kind::caseless_literal);
}

TEST_CASE("a long production may have a keyword at the start of each line") {
  const Parsed parsed("S -> a\n" + test::times(1000, "left\n") + "b*;");
  CHECK_THAT(parsed.messages(), Equals(""));
  CHECK(parsed.module.productions.at(0).alternatives.at(0).elements.size() == 1002);
}

TEST_CASE("a damaged grammar is read or refused, with every error inside the file") {
  const std::string original = R"(token N = /[0-9]+/; syn v: list<int?> = [] combine ++ on S;
S -> xs:(N | "é")* %sep "," { let (a, b) = (1, 2.5); require a in {1} else "no"; v = [x for x in xs.v]; };
fun f<T>(t: T): int = match t { A(n, ..) if n >= 0 => -n, _ => if true then 1 else 2 };
test "1" => 1 trees;)";
  std::mt19937 random(7);
  for (int round = 0; round < 1000; ++round) {
    std::string text = original;
    text.erase(random() % text.size(), random() % 6);
    text.insert(random() % text.size(), original.substr(random() % original.size(), random() % 4));
    const Parsed parsed(text);
    INFO(text);
    REQUIRE(parsed.module.has_syntax_errors == !parsed.messages().empty());
    for (const Diagnostic& error : parsed.diagnostics.sorted()) {
      REQUIRE((error.span.begin <= error.span.end && error.span.end <= text.size()));
      REQUIRE_THAT(error.message, !ContainsSubstring("expected ,"));
    }
  }
}

}  // namespace
}  // namespace agw::compiler::syntax
