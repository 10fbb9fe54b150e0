// The five algorithms on what the papers leave out: empty rules, lexicons, precedence, conditions and limits.
#include <algorithm>

#include "tests/support/catch.hpp"
#include "tests/support/engines.hpp"
#include "tests/workbench/lab/traced.hpp"

namespace agw::test {
namespace {

using workbench::lab::Fate;
using workbench::lab::Halt;

struct Language {
  std::string name;
  std::string grammar;
  Lines sentences;
  Lines others;
};

TEST_CASE("Every algorithm recognises exactly the language") {
  const Language language = GENERATE(values<Language>({
      {"hidden left recursion", R"(S -> A S "b" | "x"; A -> ;)", {"x", "xbbb"}, {"", "b", "xx"}},
      {"hidden right recursion", R"(S -> "a" S A | ; A -> ;)", {"", "aaa"}, {"b"}},
      {"empty children between", R"(S -> S "a" S "a" | ;)", {"", "aa", "aaaa"}, {"a", "aaa"}},
      {"a cycle", R"(S -> A | "a" S; A -> S | "b";)", {"b", "aab"}, {"", "ba"}},
      {"a repetition of what can be empty",
       R"(S -> A* "b" (A "c")+; A -> "a" | ;)",
       {"bc", "aabacc"},
       {"b", "baac"}},
      {"words of two categories",
       R"(S -> N V N?; lexicon N = "dogs" "saw"; lexicon V = "saw" "bark";)",
       {"saw saw saw", "dogs bark"},
       {"bark saw", "dogs dogs", "cats bark"}},
      {"precedence",
       R"(nonassoc "<"; left "+"; E -> E "<" E | E "+" E | "x";)",
       {"x+x<x+x+x"},
       {"x<x<x", "x+"}},
      {"adjacent tokens", R"(S -> "x" ">" ~ ">" "x";)", {"x >> x"}, {"x > > x"}},
      {"a token that must not follow",
       R"(S -> A B | B "b"; B -> A "a" | A "c"; A -> %not "c";)",
       {"a", "ab"},
       {"c", "cb"}},
      {"a start symbol that can be empty, in normal form", R"(S -> A A | ; A -> "a";)", {"", "aa"}, {"a"}},
  }));
  const compiler::Compiled compiled = compile_text(language.grammar, Machine::basic);
  for (const Algorithm algorithm : workbench::lab::algorithms) {
    for (const Lines* inputs : {&language.sentences, &language.others}) {
      for (const std::string& input : *inputs) {
        INFO(language.name << ", " << name_of(algorithm) << ": " << input);
        const Trace trace = workbench::lab::trace(algorithm, compiled, Input(input));
        CHECK_FALSE(trace.halt);
        CHECK(trace.accepted == (inputs == &language.sentences));
      }
    }
  }
}

TEST_CASE("Top-down refuses left recursion that its bound cannot stop") {
  const Trace trace = traced(Algorithm::top_down, R"(S -> T | "a"; T -> S B; B -> "b" | ;)", "ab");
  REQUIRE(trace.halt);
  CHECK(trace.halt->kind == Halt::Kind::endless);
  CHECK_THAT(trace.halt->message, ContainsSubstring("T ⇒ S ⇒ T") && ContainsSubstring("`B`"));
  CHECK_THAT(trace.halt->remedy, ContainsSubstring("--to no-empty"));
}

TEST_CASE("Every algorithm stops at the limit on items, and keeps what it has") {
  TraceOptions options;
  options.limits.items = 7;
  for (const Algorithm algorithm : workbench::lab::algorithms) {
    const Trace trace = traced(algorithm, R"(S -> S S | "a";)", "aaaaaa", options);
    REQUIRE(trace.halt);
    CHECK_THAT(trace.halt->remedy, ContainsSubstring("--max-items"));
    CHECK(trace.items.size() == 7);
    CHECK_FALSE(trace.accepted);
  }
}

const std::string agreeing = R"(
    type Num = Sg | Pl;  syn num: Num on N, V;
    S -> N V "." { require N.num == V.num else "no agreement"; };
    lexicon N = "dog" "sheep" { num = Sg; } | "sheep" { num = Pl; };
    lexicon V = "bark" { num = Pl; };)";

TEST_CASE("Earley shows where a condition prunes, and the others say that they ignore it") {
  const Trace trace = traced(Algorithm::earley, agreeing, "sheep bark.");
  CHECK(trace.accepted);
  REQUIRE(trace.discarded.size() == 1);
  CHECK(trace.discarded[0].fate == Fate::pruned);
  CHECK(trace.discarded[0].text == R"(S2 ⟨S → N{num=Sg} V{num=Pl} • ".", 0⟩)");
  CHECK_THAT(trace.discarded[0].inference.note,
             ContainsSubstring("N.num == V.num") && ContainsSubstring("no agreement"));

  for (const Algorithm algorithm : workbench::lab::algorithms) {
    const Trace other = traced(algorithm, agreeing, "dog bark.");
    const auto disclaims = [](const std::string& note) {
      return note.find("ignores attributes") != note.npos;
    };
    CHECK(other.accepted == (algorithm != Algorithm::earley));
    CHECK(std::ranges::any_of(other.notes, disclaims) == other.accepted);
  }
}

TEST_CASE("Lookahead keeps the Completer from a state that the next tokens rule out") {
  const std::string grammar = R"(S -> A "x" "y" | B "x" "z"; A -> "a"; B -> "a";)";
  const auto completes_b = [&](std::uint32_t lookahead) {
    const Trace trace = traced(Algorithm::earley, grammar, "axy", {lookahead});
    CHECK(trace.accepted);
    return std::ranges::any_of(item_texts(trace),
                               [](const auto& text) { return text.find("B •") != text.npos; });
  };
  CHECK(completes_b(0));
  CHECK(completes_b(1));
  CHECK_FALSE(completes_b(2));
}

TEST_CASE("Earley's verdict and readings include late attributes, and it says so") {
  const std::string grammar = R"(
      inh depth: int = 0 on S;  syn deepest: int on S;
      S -> "[" inner:S "]" { inner.depth = self.depth + 1; require self.depth < 2 else "too deep"; }
         | "x" { deepest = self.depth; };)";
  const Trace trace = traced(Algorithm::earley, grammar, "[[x]]");
  CHECK(trace.readings == GrammarParser(grammar).parse("[[x]]").readings);
  CHECK_THAT(trace.notes.at(0), ContainsSubstring("`depth`") && ContainsSubstring("after the parse"));

  const Trace deep = traced(Algorithm::earley, grammar, "[[[x]]]");
  CHECK(deep.goals.size() == 1);
  CHECK_FALSE(deep.accepted);
  CHECK_THAT(deep.notes.at(1), ContainsSubstring("too deep"));
}

TEST_CASE("Earley blames a cycle whose values double, and shows only their beginnings") {
  const Trace trace =
      traced(Algorithm::earley, R"(syn s: string on S; S -> S { s = S.s ++ S.s; } | "a" { s = "x"; };)", "a");
  REQUIRE(trace.halt);
  CHECK_THAT(trace.halt->message, ContainsSubstring("S ⇒ S"));
  CHECK_THAT(trace.items.back().text, ContainsSubstring("xxx…}"));
}

TEST_CASE("Earley ends on a cycle that improves a preferred value for ever, as the engine does") {
  const std::string grammar =
      R"(syn p: int on S; prefer max p on S; S -> S { p = S.p + 1; } | "a" { p = 0; };)";
  const Trace trace = traced(Algorithm::earley, grammar, "a");
  CHECK(trace.readings == GrammarParser(grammar).parse("a").readings);
  CHECK(trace.discarded.at(0).fate == Fate::beaten);
}

}  // namespace
}  // namespace agw::test
