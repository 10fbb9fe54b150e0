#include <map>

#include "tests/runtime/forest/parser.hpp"
#include "tests/support/catch.hpp"

namespace agw::test {
namespace {

/// `text: rival | rival` for each span.
Strings spans_of(const std::string& grammar, const std::string& text) {
  Strings spans;
  for (const Ambiguity& span : Parser(grammar).parse(text).ambiguities().spans) {
    std::string& line = spans.emplace_back(text.substr(span.offset, span.end_offset - span.offset));
    for (const Rival& rival : span.rivals) {
      line += (&rival == &span.rivals.front() ? ": " : " | ") + rival.bracketing + rival.attributes;
    }
  }
  return spans;
}

const std::string expressions = R"g(
  token ID = /[a-z]+/; token NUMBER = /[0-9]+/; token STRING = /"[^"]*"/;
  Program -> Function+;
  Function -> Type ID "(" Parameter* %sep "," ")" Block;
  Parameter -> Type ID;
  Type -> "int" | "bool" | "void" | Type "[" "]";
  Block -> "{" Statement* "}";
  Simple -> Block | Type ID ("=" Expr)? ";" | Expr ";" | "return" Expr? ";" | "break" ";" | "continue" ";"
          | "do" Statement "while" "(" Expr ")" ";";
  Expr -> Postfix "=" Expr | Or;
  Or -> Or "||" And | And;
  And -> And "&&" Equality | Equality;
  Equality -> Equality ("==" | "!=") Order | Order;
  Order -> Order ("<" | ">" | "<=" | ">=") Sum | Sum;
  Sum -> Sum "+" Term | Sum "-" Term | Term;
  Term -> Term "*" Unary | Term "/" Unary | Term "%" Unary | Unary;
  Unary -> "-" Unary | "!" Unary | Postfix;
  Postfix -> Postfix "(" Expr* %sep "," ")" | Postfix "[" Expr "]" | Postfix "." ID | Atom;
  Atom -> ID | NUMBER | STRING | "true" | "false" | "(" Expr ")";
)g";

TEST_CASE("an ambiguity is reported with its place, its productions and their lines") {
  const Parser parser(park_grammar);
  const Parsed parsed = parser.parse("The boy saw a girl in the park");
  CHECK(ambiguities_text(parsed.ambiguities(), parsed.input, {"corpus", 7}) ==
        "corpus:7:9: ambiguity: `VP` has 2 analyses here\n"
        "    7 | The boy saw a girl in the park\n"
        "      |         ^^^^^^^^^^^^^^^^^^^^^^\n"
        "  1. (VP (V saw) (NP a girl in the park))\n"
        "     test.ag:3: VP -> V NP\n"
        "  2. (VP (VP saw a girl) (PP in the park))\n"
        "     test.ag:4: VP -> VP PP\n");
  std::string json;
  JsonWriter writer(json);
  write_ambiguities_json(writer, parsed.ambiguities());
  CHECK_THAT(json, StartsWith(R"("ambiguities": [{"symbol": "VP", "line": 1, "column": 9, "offset": 8, )"
                              R"("end_offset": 30, "rivals": [{"production": "VP -> V NP", )"));
}

TEST_CASE("only the smallest ambiguous spans are listed") {
  CHECK(spans_of(R"(token N = /\d/; S -> E; E -> E "+" E | N;)", "1+2+3+4") ==
        Strings{"1+2+3: (E (E 1) + (E 2 + 3)) | (E (E 1 + 2) + (E 3))",
                "2+3+4: (E (E 2) + (E 3 + 4)) | (E (E 2 + 3) + (E 4))"});
}

TEST_CASE("different readings of a span are rivals, and their parents are not") {
  const std::string grammar = R"g(token N = /\d/; syn v: int on S, T, E;
    S -> "(" T ")"; T -> E; E -> a:E "-" b:E { v = a.v - b.v; } | N { v = int(N.text); };)g";
  CHECK(spans_of(grammar, "(1-2-3)") ==
        Strings{"1-2-3: (E (E 1 - 2) - (E 3)){v=-4} | (E (E 1) - (E 2 - 3)){v=2}"});
}

TEST_CASE("lexicon entries, optional children and cycles can be rivals") {
  CHECK(spans_of(R"(syn n: int on N; S -> N; lexicon N = "fish" { n = 1; } | "fish" { n = 2; };)", "fish") ==
        Strings{"fish: (N fish){n=1} | (N fish){n=2}"});
  CHECK(spans_of(R"(S -> N; lexicon N = "fish" "fish";)", "fish") == Strings{"fish: (N fish) | (N fish)"});
  CHECK(spans_of(R"(S -> "a"? "a"?;)", "a") == Strings{"a: (S a) | (S a)"});
  CHECK(spans_of(R"(S -> "x" A; A -> A | "a";)", "xa") == Strings{"a: (A (A a)) | (A a)"});
  CHECK(spans_of(R"(S -> "x" A "y"; A -> | B; B -> ;)", "xy") == Strings{": (A) | (A (B))"});
}

TEST_CASE("in a repetition, only the rounds that can be cut in two ways are shown") {
  CHECK(spans_of(R"(S -> X*; X -> "a" | "b" | "a" "b" | "c";)", "ccabccabc") ==
        Strings(2, "ab: (S … (X a b) …) | (S … (X a) (X b) …)"));
  CHECK(spans_of(R"(S -> ("a" | "a" "a")*;)", "aaaa").size() == 3);
  CHECK(spans_of(R"(S -> "a"+ "a"+;)", "aaa") == Strings{"aaa: (S [a] [a a]) | (S [a a] [a])"});
}

TEST_CASE("a long list of ambiguities is cut, and the rest are counted") {
  const Parser parser(R"(S -> X*; X -> "a" | "a" | "a" | "a" | "a" | "a" | "a";)");
  const Parsed parsed = parser.parse(std::string(500, 'a'));
  const Ambiguities found = parsed.ambiguities(3);
  REQUIRE(found.spans.size() == 3);
  CHECK(found.spans[0].more_rivals);
  CHECK_THAT(ambiguities_text(found, parsed.input, {"-"}), EndsWith("and 497 more ambiguous spans\n"));
}

TEST_CASE("the search finds the dangling else of a whole language, and knows that it is shortest") {
  const auto verdict = Parser(expressions + R"g(
    Statement -> Simple | "while" "(" Expr ")" Statement | "if" "(" Expr ")" Statement ("else" Statement)?;)g")
                           .search();
  REQUIRE(verdict.sentence);
  CHECK(verdict.sentence->length == 19);
  CHECK(verdict.is_shortest());
  CHECK(verdict.sentence->ambiguities.spans.at(0).symbol == "Statement");
}

TEST_CASE("the search honours precedence") {
  const std::string rules = R"(E -> E "+" E | E "*" E | "n";)";
  CHECK_FALSE(Parser(R"(left "+"; left "*";)" + rules).search(11).sentence);
  CHECK(Parser(R"(left "+";)" + rules).search().sentence.value().length == 5);
}

TEST_CASE("the search says how far it has looked, or that it need look no further") {
  CHECK(verdict_text(Parser(R"g(S -> "(" S ")" | "x";)g").search()) ==
        "unambiguous: no sentence has two trees\n");
  const Parser balanced(R"(syn h: int on T;
    T -> a:T b:T { require a.h == b.h; h = a.h + 1; } | "x" { h = 0; };)");
  CHECK(verdict_text(balanced.search(9)) == "no sentence of up to 9 tokens has two trees; longer ones may\n");
  std::string json;
  JsonWriter writer(json);
  write_verdict_json(writer, balanced.search(9));
  CHECK(json == R"({"ambiguous": null, "clear_below": 10, "by_examples": false})");
}

TEST_CASE("the search goes past the sentences that conditions settle") {
  const auto verdict = Parser(R"(syn n: int on L; S -> L | L { require L.n == 4; };
    L -> "x" { n = 1; } | L "x" { n = L.n + 1; };)")
                           .search();
  CHECK(verdict.sentence.value().text == "x x x x");
  CHECK(verdict.is_shortest());
}

TEST_CASE("the search says so when a parse reaches a limit") {
  const Parser runaway(R"(syn v: int on A; S -> A; A -> A { v = A.v + 1; } | "a" { v = 1; };)");
  CHECK_THAT(verdict_text(runaway.search(1)), ContainsSubstring(R"(the parse of "a" reached a limit)"));
}

TEST_CASE("the search spells tokens so that they scan back") {
  const auto sentence = [](const std::string& grammar) {
    return Parser(grammar).search().sentence.value().text;
  };
  CHECK(sentence(R"(skip none; S -> S S | "a";)") == "aaa");
  CHECK(sentence(R"(skip /;/; token W = /[a-z]+/; S -> S S | W;)") == "a;a;a");
  CHECK(sentence(R"(token A = /[a-m]+/; token B = /[k-z]+/; S -> A | B;)") == "k");
  CHECK(sentence(R"(S -> N | V; lexicon N = "dog" "saw"; lexicon V = "ran" "saw";)") == "saw");
  CHECK(sentence(R"(S -> N; lexicon N = "dog" "fish" "fish";)") == "fish");
}

TEST_CASE("on random grammars, the search finds the length that parsing every text finds", "[heavy]") {
  constexpr std::size_t longest = 6;
  std::mt19937 random(1985);
  std::map<std::size_t, int> grammars_by_length;
  for (int round = 0; round < 1500; ++round) {
    const std::string grammar = random_grammar(random, round % 10 == 0);
    CAPTURE(grammar);
    const Parser parser(grammar);
    std::size_t expected = longest + 1;
    for (const std::string& text : texts_up_to(longest)) {
      if (text.size() >= expected) break;
      const std::string count = parser.parse(text).count();
      if (count != "0" && count != "1") expected = text.size();
    }
    const auto verdict = parser.search(longest);
    CHECK((verdict.sentence ? verdict.sentence->length : longest + 1) == expected);
    CHECK(verdict.is_shortest() == (expected <= longest));
    if (!verdict.unambiguous) CHECK(verdict.clear_below == expected);
    ++grammars_by_length[expected];
  }
  for (std::size_t length = 0; length <= longest + 1; ++length) CHECK(grammars_by_length[length] >= 10);
}

}  // namespace
}  // namespace agw::test
