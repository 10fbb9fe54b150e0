// The expected counts and values are those of NLTK 3.8's FeatureChartParser.
#include <string>

#include "tests/support/catch.hpp"
#include "tests/workbench/import/imported.hpp"

namespace agw::test {
namespace {

TEST_CASE("features agree through variables, and an edge that two productions give counts once") {
  const Imported grammar("g.fcfg", R"(% start S
S -> NP[AGR=?a] V[AGR=?a, -AUX]
NP[AGR=?a] -> N[AGR=?a] | Det[AGR=?a] N[AGR=?a]
NP[AGR=[NUM=pl]] -> N[AGR=[NUM=pl]]
Det[AGR=[PER=3]] -> 'the'
N[AGR=[NUM=pl]] -> 'dogs' | 'sheep'
N[AGR=[NUM='sg']] -> 'dog' | 'sheep'
V[AGR=[NUM=sg, PER=3]] -> 'barks'
V[AGR=[PER='3']] -> 'odd'
V[AGR=sg] -> 'flat'
V[+AUX] -> 'can'
V -> 'slept'
)");
  CHECK_THAT(grammar.warnings + grammar.check_warnings, Equals(""));
  grammar.check_counts({{"the dog barks", 1},
                        {"the dogs barks", 0},
                        {"dogs slept", 1},
                        {"sheep slept", 2},
                        {"dog odd", 1},
                        {"the dog odd", 0},
                        {"dog flat", 0},
                        {"dog can", 0}});
  CHECK_THAT(grammar.parse("dog can"), ContainsSubstring("AUX is True, where False is needed"));
}

TEST_CASE("`None` is a value of its own, and not the text of that name") {
  const Imported grammar("g.fcfg", R"(S[OUT=[F=?x]] -> A[F=?x] A[F=?x]
A[F=None] -> 'none'
A[F='None'] -> 'text'
A[F=False] -> 'false'
A -> 'open'
)");
  grammar.check_counts(
      {{"none none", 1}, {"text text", 1}, {"none open", 1}, {"none text", 0}, {"none false", 0}});
  CHECK_THAT(grammar.parse("none none"), ContainsSubstring("[F=None]"));
  CHECK_THAT(grammar.parse("text text"), ContainsSubstring("[F='None']"));
}

TEST_CASE("a slash is passed down to its gap, and a category without one has none") {
  const Imported grammar("g.txt", R"(S[+TOP] -> NP VP | NP S/NP
S/?x -> NP VP/?x
VP -> 'see' NP
VP/?x -> 'see' NP/?x
NP/NP ->
NP -> 'who' | 'you'
)");
  grammar.check_counts({{"you see who", 1}, {"who you see", 1}, {"you see", 0}, {"who you see you", 0}});
}

TEST_CASE("what is learnt of a shared structure holds on each of its paths") {
  const Imported grammar("g.fcfg", R"(%start S
S[OUT=?x] -> A[L=[P=1], R=[P=?x]] | 'clash' A[L=[P=1], R=[P=2]] | 'list' B[ARGS=[a, ?x]]
A[L=(1)[Q=q], R->(1)] -> 'tag'
A[L=?v, R=?v] -> 'variable'
A[L=[Q=q], R=[Q=q]] -> 'copy'
B[ARGS=[?y, ?y]] -> 'two'
B[ARGS=[a]] -> 'one'
)");
  grammar.check_counts({{"clash tag", 0}, {"clash variable", 0}, {"clash copy", 1}, {"list one", 0}});
  CHECK_THAT(grammar.parse("tag"), ContainsSubstring(R"("OUT": "1")"));
  CHECK_THAT(grammar.parse("variable"), ContainsSubstring(R"("OUT": "1")"));
  CHECK_THAT(grammar.parse("copy"), ContainsSubstring(R"("OUT": "?x")"));
  CHECK_THAT(grammar.parse("list two"), ContainsSubstring(R"("OUT": "a")"));
}

TEST_CASE("formulas are reduced without capture, and sequences are joined") {
  const Imported grammar("g.fcfg", R"g(%start S
S[SEM=<app(?s,?v)>, ALL=(?a + and + ?b)] -> NP[SEM=?s, ALL=?a] VP[SEM=?v, ALL=?b]
VP[SEM=<?v(?o)>, ALL=?a] -> V[SEM=?v] NP[SEM=?o, ALL=?a]
NP[SEM=<\P.all x.(dog(x) implies P(x))>, ALL=(/)] -> 'dogs'
NP[SEM=<\P.-some x.(x != kim & P(x) | rain)>, ALL=(<@x>, 'a b')] -> 'nobody'
V[SEM=<\X y.X(\x.see(y,x))>] -> 'see'
)g");
  CHECK_THAT(grammar.parse("dogs see dogs"),
             ContainsSubstring(R"-("ALL": "(and)", "SEM": "all x.(dog(x) -> all y.(dog(y) -> see(x,y)))")-"));
  CHECK_THAT(grammar.parse("dogs see nobody"),
             ContainsSubstring("all x.(dog(x) -> -exists y.((-(y = kim) & see(x,y)) | rain))"));
  CHECK_THAT(grammar.parse("nobody see nobody"), ContainsSubstring("(@x2, a b, and, @x3, a b)"));
}

TEST_CASE("a feature grammar may use the names that its conversion does") {
  Imported("g.fcfg",
           "Root[self=a, text=b] -> edge1 Root_1 self self Var[F=?x] fits NP-SBJ\nedge1 -> 'a'\n"
           "Root_1 -> 'b'\nself -> 'c'\nVar -> 'd'\nfits ->\nNP-SBJ -> 'e' 'f'")
      .check_counts({{"a b c c d e f", 1}});
}

TEST_CASE("a faulty feature grammar is refused at the fault") {
  check_refusals("g.fcfg",
                 {{"S[A=b -> 'a'", "1:7: error: expected `,` or `]`"},
                  {"S[A] -> 'a'", "1:4: error: expected `=`"},
                  {"S[A=] -> 'a'", "1:5: error: expected a value"},
                  {"S[A=a, +A] -> 'a'", "1:8: error: the feature `A` is given twice"},
                  {"S[A->(1)] -> 'a'", "1:4: error: this refers to no tag"},
                  {"S[A=(1)[], B=(1)[]] -> 'a'", "1:14: error: the tag `(1)` is used twice"},
                  {"S[A='b] -> \"a\"", "1:5: error: this text has no closing quote"},
                  {"S[A=(a b)] -> 'a'", "1:8: error: expected `)`"},
                  {"S/ -> 'a'", "1:4: error: expected a category"},
                  {"S -> ?x", "1:6: error: a variable cannot be imported"},
                  {"S -> [A=b]", "1:6: error: expected the name of a nonterminal"},
                  {"S[A=<f(x)] -> 'a'", "1:5: error: this formula has no closing `>`"},
                  {"S[A=<dog(x>] -> 'a'", "1:11: error: expected `,` or `)`"},
                  {"S[A=<x(y)>] -> 'a'", "1:7: error: what stands before this bracket cannot take arguments"},
                  {"S[A=<\\dog.dog>] -> 'a'", "1:7: error: expected a variable"},
                  {"S[A=<DRS([x],[])>] -> 'a'", "1:6: error: discourse representation structures"},
                  {"S[A=<(\\P.P(P))(\\P.P(P))>] -> 'a'", "1:5: error: this formula has no normal form"},
                  {"S[A=<" + std::string(99, '-') + "a>] -> 'a'", "1:55: error: this formula is nested"},
                  {"S[A=" + std::string(99, '(') + "] -> 'a'", "1:55: error: this value is nested"}});
}

}  // namespace
}  // namespace agw::test
