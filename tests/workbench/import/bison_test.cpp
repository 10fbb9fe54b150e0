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

TEST_CASE("error rules are left out, with whatever needs them") {
  const Imported grammar("g.y", "%token SEMI\n%left SEMI\n%%\ns: 'a' | 'b' skip ;\nskip: error SEMI | error");
  CHECK_THAT(grammar.warnings, ContainsSubstring("4:10: warning") && ContainsSubstring("5:7: warning"));
  CHECK_THAT(grammar.check_warnings, Equals(""));
  grammar.check_counts({{"a", 1}, {"b", 0}});
}

TEST_CASE("a faulty Bison grammar is refused at the fault") {
  check_refusals("g.y", {{"s: 'a';", "1:1: error: expected `%%`"},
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
                         {"%%\ns: error;", "2:1: error: every alternative of `s` needs `error`"}});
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
