#include <unistd.h>

#include "tests/support/catch.hpp"
#include "tests/support/repetition.hpp"
#include "tests/workbench/import/imported.hpp"

namespace agw::test {
namespace {

TEST_CASE("Bison's precedence picks the same trees") {
  const Imported grammar("g.y", R"(
%nonassoc '<'
%left '-' PLUS
%precedence NEG
%right '^' UNUSED
%token N PLUS "+"
%%
e: e '<' e | e '-' e | e "+" e | e '^' e | '-' e %prec NEG | N)");
  CHECK_THAT(grammar.check_warnings, Equals(""));
  grammar.check_counts({{"N - N + N", 1}, {"N < N < N", 0}, {"N PLUS N", 0}});
  CHECK_THAT(grammar.parse("-N^N^N+N", {"--trees", "1"}),
             ContainsSubstring("(e (e - (e (e N) ^ (e (e N) ^ (e N)))) + (e N))"));
}

TEST_CASE("a long line of escaped quotes, and very many directives, are read once") {
  std::string source;
  for (int number = 0; number < 30'000; ++number) source += "%d" + std::to_string(number) + '\n';
  const Imported grammar("g.y", source + "%%\ns: 'a' { " + times(50'000, "\\'") + "\n} 'b';");
  CHECK_THAT(grammar.warnings, ContainsSubstring("`%d7` and 29992 more"));
  grammar.check_counts({{"a b", 1}});
}

TEST_CASE("code is skipped whatever its strings and comments hold") {
  const Imported grammar("g.y", R"-(%{
/* Licence. */
const char* s = "%}";
#error don't
%}
%code requires { auto r = R"x(}")x"; int n = 1'000; char c = '}', q = '\''; // } \
  }
}
%union value { int i; }
%define api.value.type {std::map<int, int>}
%name-prefix="x"
%token <std::vector<std::pair<int, int>>> A 300 _("an a") <p->q> B 0x12D
%printer { /* } */ } <*> A;
%%
s[top]: A[x] { f("}"); } <int>{ g('{'); }[mid] t { String b = """
   } " """; }
t: %empty | B %dprec 1 %merge <m> | %?{ ok } 'c' ; | 'd' ;;
%token C;
u: C
%%
} " /*
)-");
  grammar.check_counts({{"A", 1}, {"an a B", 1}, {"A c", 1}, {"A d", 1}, {"B", 0}});
  CHECK_THAT(grammar.text, StartsWith("// Licence.\n"));
  for (const char* warning : {"15:14: warning: this action and 2 more", "17:15: warning: `%dprec`",
                              "17:24: warning: `%merge`", "17:37: warning: this predicate"}) {
    CHECK_THAT(grammar.warnings, ContainsSubstring(warning));
  }
  Imported("d.y", "%language \"D\"\n%%\ns: 'a' { /+ /+ } +/ } +/ f(`}\\`, r\"\\\"); } 'b'")
      .check_counts({{"ab", 1}});
}

TEST_CASE("a token matches its spelling, and its name unless the spelling is certain") {
  const Imported grammar("g.y", R"(
%token IF "if" ID "identifier" ARROW "->" NUM a if.x
%%
s: IF ID | "->" NUM | '\n' '\x41' '\102' '\\' | a '1' | 'a' '2' | if.x | "then")");
  grammar.check_counts({{"if identifier", 1},
                        {"IF ID", 1},
                        {"-> NUM", 1},
                        {"ARROW NUM", 0},
                        {"\r\nAB\\", 1},
                        {"a1", 1},
                        {"a2", 1},
                        {"if.x", 1},
                        {"then", 1}});
  Imported("g.y", "%token NUM EOL\n%%\ns: NUM EOL").check_counts({{"1.5\n", 1}, {"NUM EOL\n", 1}, {"1", 0}});
}

TEST_CASE("an end-of-file token may be left out where nothing can follow it") {
  Imported("g.y", "%token END 0\n%%\ns: 'a' t; t: 'b' END | 'c' YYEOF")
      .check_counts({{"ab", 1}, {"ab END", 1}, {"ac", 1}});
  Imported("g.y", "%token END 0\n%%\ns: t t; t: 'b' END").check_counts({{"b b", 0}, {"b END b END", 1}});
}

TEST_CASE("a warning about a built-in token points at its first mention") {
  const std::string name = GENERATE("YYUNDEF", "YYEOF");
  CHECK_THAT(Imported("g.y", "%%\ns: 'a' " + name + " 'b' | " + name + " 'c'").warnings,
             ContainsSubstring("g.y:2:8: warning"));
}

TEST_CASE("`error` becomes `%error`") {
  const Imported grammar("g.y", "%%\ns: %empty | s 'a' ';' | s skip ;\nskip: error ';'");
  CHECK_THAT(grammar.warnings, ContainsSubstring("3:7: warning: `error` becomes `%error`"));
  CHECK_THAT(grammar.check_warnings, Equals(""));
  grammar.check_counts({{"a;", 1}, {"a a; a;", 0}});
  CHECK_THAT(grammar.parse("a a; a;"), ContainsSubstring("\"partial\": [{}]"));
}

TEST_CASE("conflicts are settled as in Bison, unless every parse is wanted") {
  const std::string rules = "%expect 1\n%%\ns: 'i' s | 'i' s 'e' s | 'x'";
  const Imported settled("g.y", rules);
  CHECK_THAT(settled.warnings, Equals(""));
  CHECK_THAT(settled.parse("iixex", {"--trees", "2"}),
             ContainsSubstring(R"x(["(s i (s i (s x) e (s x)))"])x"));

  const Imported every("g.y", rules, {"--every-parse"});
  CHECK_THAT(every.warnings, ContainsSubstring("1:1: warning: the conflicts that this grammar expects"));
  every.check_counts({{"iixex", 2}});
  Imported("g.y", "%glr-parser\n" + rules).check_counts({{"iixex", 2}});
}

TEST_CASE("an action in the middle of a rule takes part in conflicts, and is in no tree") {
  const std::string rules = "%%\ns: 'a' { f(); } 'b' 'c' | 'a' 'b' 'd' | 'a' { g(); } 'e'";
  const Imported grammar("g.y", rules);
  grammar.check_counts({{"abc", 0}, {"abd", 1}});
  CHECK_THAT(grammar.parse("ae", {"--trees", "2"}), ContainsSubstring(R"x(["(s a e)"])x"));
  Imported("g.y", rules, {"--every-parse"}).check_counts({{"abc", 1}});

  // The rule of the action comes after the first alternative, and so loses to it.
  Imported("g.y", "%%\ns: t 'b' 'c'; t: 'a' | 'a' { f(); } 'b'").check_counts({{"abc", 1}, {"abbc", 0}});
  Imported("g.y", "%%\ns: t 'b' 'c'; t: 'a' { f(); } 'b' | 'a'").check_counts({{"abc", 0}, {"abbc", 1}});
}

TEST_CASE("the import warns wherever its result can differ from Bison's") {
  const auto [source, warning] = GENERATE(table<std::string, std::string>({
      {"%define lr.type ielr\n%%\ns: 'a'", "1:9: warning: `lr.type` is left out"},
      {"%define lr.type {canonical-lr}\n%%\ns: 'a'", "1:9: warning: `lr.type` is left out"},
      {"%glr-parser\n%left 'a'\n%%\ns: s 'a' s | 'x'",
       "1:1: warning: levels settle conflicts in Bison's table"},
      {"%no-default-prec\n%%\ns: 'a'", "1:1: warning: `%no-default-prec` is left out"},
      {"%%\ns: 'a' ' ' 'b'", "2:8: warning: the white space \" \" is a token"},
      {"%%\ns: '+' | \"+\" 'a'", "warning: another token matches \"+\" too"},
      {"%%\ns: t | u; t: 'a'; u: 'a' YYEOF", "2:22: warning: at the end of the input, Bison may shift"},
      {"%precedence 'a'\n%left HIGH\n%%\ns: t 'a' | u 'a' 'b' | 'a' 'a' 'c';\nt: 'a';\nu: 'a' %prec HIGH",
       "5:4: warning: Bison may reduce this alternative"},
  }));
  CHECK_THAT(Imported("g.y", source).warnings, ContainsSubstring(warning));
}

TEST_CASE("the usual table needs no warning") {
  CHECK_THAT(Imported("g.y", "%define lr.type lalr\n%%\ns: 'a' '\\n'").warnings, Equals(""));
}

TEST_CASE("an alias in single quotes matches with them and without") {
  Imported("g.y", "%token ECHO \"'echo'\" X \"'x'\" '\\\\' \"backslash\"\n%%\ns: ECHO | X 'x' | '\\\\'")
      .check_counts(
          {{"echo", 1}, {"'echo'", 1}, {"ECHO", 1}, {"X x", 1}, {"x x", 0}, {"backslash", 1}, {"\\", 1}});
}

TEST_CASE("a faulty Bison grammar is refused at the fault") {
  check_refusals("g.y",
                 {{"s: 'a';", "1:1: error: expected `%%`"},
                  {"%%\ns: t;", "2:4: error: `t` is not a token, and has no rule"},
                  {"%%\ns: { {} ;", "2:4: error: this code is never closed"},
                  {"%{ int", "1:1: error: this code is never closed"},
                  {"%%\ns: /* ;", "2:4: error: this comment is never closed"},
                  {"%%\ns: 'ab';", "2:4: error: a character literal"},
                  {"%%\ns: '\\q';", "2:5: error: `\\q` is not a valid escape"},
                  {"%%\ns: + ;", "2:4: error: `+` cannot stand here"},
                  {"%token s\n%%\ns: 'a';", "3:1: error: `s` is a token"},
                  {"%%\ns: 'a';\n%left s;", "2:1: error: `s` is a token"},
                  {"%left A\n%right A\n%%", "2:8: error: `A` already has a precedence level"},
                  {"%left 'a'\n%%\ns: 'a' 'a' | t 'a' s; t: 'a'", "3:1: error: with its conflicts settled"}});
}

TEST_CASE("the examples that come with Bison parse their inputs") {
  const std::string folder = "/usr/share/doc/bison/examples/";
  const Counts lines{{"1 + 2 * 3\n(1 - 2) / 3\n", 1}, {"1 +\n", 0}};
  const Counts items{{"TEXT NUMBER TEXT", 1}, {"TEXT +", 0}};
  const std::pair<std::string, Counts> examples[] = {
      {"c/calc/calc.y", lines},
      {"c/pushcalc/calc.y", lines},
      {"c/lexcalc/parse.y", lines},
      {"c/mfcalc/mfcalc.y", {{"VAR = FUN(2) ^ -3\n", 1}, {"2 = 3\n", 0}}},
      {"c/rpcalc/rpcalc.y", {{"1 2 + 3 * n\n", 1}, {"1 + 2\n", 0}}},
      {"c/reccalc/parse.y", {{"1 + -2 * STR\n", 1}, {"1 2\n", 0}}},
      {"c/bistromathic/parse.y", {{"variable = 1 + function(2)", 1}, {"exit", 1}, {"exit 1", 0}}},
      {"c/glr/c++-types.y", {{"ID + ID;", 1}, {"typename (identifier) = ID;", 2}, {"ID", 0}}},
      {"c++/calc++/parser.yy", {{"identifier := 1 identifier * 2 + 3", 1}, {"1 := 2", 0}}},
      {"c++/simple.yy", items},
      {"c++/variant.yy", items},
      {"c++/variant-11.yy", items},
      {"d/calc/calc.y", lines},
      {"d/simple/calc.y", lines},
      {"java/calc/Calc.y", lines},
      {"java/simple/Calc.y", lines}};

  for (const auto& [file, counts] : examples) {
    if (access((folder + file).c_str(), R_OK) != 0) continue;
    INFO(file);
    const Imported grammar("g.y", file_text(folder + file));
    CHECK_THAT(grammar.check_warnings, Equals(""));
    grammar.check_counts(counts);
  }
}

}  // namespace
}  // namespace agw::test
