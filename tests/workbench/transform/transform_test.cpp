// Transformed grammars have the language of their source, and the promised form.
#include "workbench/transform/transform.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/trials.hpp"

#include "tests/support/compile_text.hpp"
#include "tests/support/engines.hpp"
#include "tests/workbench/transform/bare_rules.hpp"

namespace agw::test {
namespace {

using workbench::Form;
using workbench::RecursionMethod;
using workbench::TransformOptions;

const std::vector<TransformOptions> every_transformation{
    {Form::no_left_recursion},
    {Form::no_left_recursion, RecursionMethod::left_corner},
    {Form::no_empty},
    {Form::no_cycles},
    {Form::cnf},
    {Form::gnf},
    {Form::gnf, RecursionMethod::left_corner},
};

workbench::Transformed transformed(const std::string& grammar, const TransformOptions& options = {}) {
  return workbench::transform_grammar(compile_text(grammar), options).value();
}

bool has_form(const BareRules& grammar, Form form) {
  switch (form) {
    case Form::no_left_recursion:
      return !grammar.has_left_recursion();
    case Form::no_empty:
      return !grammar.has_empty_rule();
    case Form::no_cycles:
      return !grammar.has_cycle();
    case Form::cnf:
      return grammar.is_in_chomsky_form();
    default:
      return grammar.is_in_greibach_form();
  }
}

void check_without_left_recursion(const std::string& grammar, const std::string& expected) {
  CHECK(BareRules::read(transformed(grammar).grammar).text() == BareRules::read(expected).text());
}

/// Substitution doubles the rules at each of the symbols.
std::string doubling_ring(int size) {
  std::string text = "A0 -> \"a\" | A" + std::to_string(size) + " \"a\";";
  for (int index = 1; index <= size; ++index) {
    const std::string earlier = " A" + std::to_string(index - 1);
    text += "A" + std::to_string(index) + " ->" + earlier + " \"a\" |" + earlier + " \"b\";";
  }
  return text;
}

}  // namespace

TEST_CASE("immediate left recursion becomes a head and tails, as in Richter and Soehn") {
  check_without_left_recursion(R"(S -> S "b" | "a";)",
                               R"(S -> S_head | S_head S_tails; S_head -> "a";
                                  S_tails -> S_tail | S_tail S_tails; S_tail -> "b";)");
  check_without_left_recursion(R"(S -> S "b" | S "d" | "a" "c" | "e";)",
                               R"(S -> S_head | S_head S_tails; S_head -> "a" "c" | "e";
                                  S_tails -> S_tail | S_tail S_tails; S_tail -> "b" | "d";)");
}

TEST_CASE("indirect left recursion is moved into one symbol, as in Richter and Soehn") {
  // Their last slide has the tail `a B B`, which would lose the sentence bbabb.
  const std::string grammar = R"(S -> A B; A -> C B | "b"; C -> S "a"; B -> "b";)";
  check_without_left_recursion(grammar, R"(S -> A B; A -> C B | "b";
                                           C -> C_head | C_head C_tails; C_head -> "b" B "a";
                                           C_tails -> C_tail | C_tail C_tails; C_tail -> B B "a"; B -> "b";)");
  CHECK_THAT(
      transformed(grammar, {.steps = true}).steps,
      ContainsSubstring("C -> A B \"a\"\n") && ContainsSubstring("C -> C B B \"a\" | \"b\" B \"a\"\n"));
}

TEST_CASE("random grammars keep their language and get the promised form") {
  constexpr std::size_t longest = 5;
  int tried = 0;
  for (std::uint32_t seed = 1; tried < scaled_trials(60); ++seed) {
    Dice dice(seed);
    const BareRules source = BareRules::random(dice);
    const std::set<std::string> language = source.sentences(longest);
    if (language.empty()) continue;
    ++tried;
    const compiler::Compiled compiled = compile_text(source.text());
    for (TransformOptions options : every_transformation) {
      options.most_symbols = 4000;
      const auto result = workbench::transform_grammar(compiled, options);
      if (!result && options.form == Form::gnf) continue;
      INFO(source.text() << "becomes\n" << result.value().grammar);
      const BareRules target = BareRules::read(result->grammar);
      REQUIRE(has_form(target, options.form));
      REQUIRE(target.sentences(longest) == language);
    }
  }
}

TEST_CASE("tokens, words, repetition and precedence accept the same texts in every form") {
  struct Case {
    std::string grammar;
    std::vector<std::string> accepted;
    std::vector<std::string> rejected;
  };
  const std::vector<Case> cases{
      {R"(S -> ;)", {""}, {"a"}},
      {R"(token ID = /[a-z]+/i; skip /[ ,]+/; S -> S ID | ID; Lost -> "if"; lexicon Gone = "then";)",
       {"a, B", "iff"},
       {"a if", "then", "a\nb"}},
      {R"(skip none; S -> S "a" | "b"; Lost -> "aa";)", {"b", "ba"}, {"b a", "baa"}},
      {R"(option ignore_case, whole_words; token GO = "go"; S -> S GO | "to";)", {"TO Go go"}, {"togo"}},
      {R"(option split_at_spaces; S -> S "+" | "-";)", {"- +"}, {"-+"}},
      {R"(syn n: int on N; lexicon N = "cat" { n = 1; } | "New York" "cat" { n = 2; }; lexicon P = "in";
          N -> N P N { n = 0; }; S -> N "s" | N; start S;)",
       {"cat", "New   York in cat s"},
       {"cats", "in cat", "catin cat"}},
      {R"(lexicon N = "cat" "dog"; lexicon V = "dog"; lexicon Gone = "+-"; N -> ; S -> S "+" "-" | N* V; start S;)",
       {"dog+ -", "cat dog dog"},
       {"catdog", "dog +-", "cat"}},
      {R"(S -> S T ";" | S %error ";" | ; T -> ">" ~ ">" | "x" %not "y" | (%error "y"?)* "z";)",
       {">>; x; z;"},
       {"y;"}},
      {R"(nonassoc "<"; left "+"; E -> E "<" E | E "+" E | "x";)", {"x < x + x + x"}, {"x < x < x"}},
      {R"(S -> (A | "c" A)* "." A+ %sep ","; A -> "a"? "b"?;)", {".", "abcb.a,,b"}, {"", ".aa"}},
      {R"(`S-1` -> `S-1` N' | S_head; S_head -> "\""; N' -> N' "\\" | "`";)", {"\"`\\`"}, {"`"}},
  };
  for (const auto& [grammar, accepted, rejected] : cases) {
    std::vector versions{grammar};
    for (const TransformOptions& options : every_transformation)
      versions.push_back(transformed(grammar, options).grammar);
    for (const std::string& version : versions) {
      INFO(version);
      GrammarParser parser(version);
      for (const std::string& text : accepted) CHECK(parser.parse(text).accepted());
      for (const std::string& text : rejected) CHECK_FALSE(parser.parse(text).accepted());
    }
  }
}

TEST_CASE("a small lexicon is spelled out in Greibach's form") {
  const std::string grammar = R"(S -> S N | N; lexicon N = "a" "b";)";
  CHECK(BareRules::read(transformed(grammar, {Form::gnf}).grammar).is_in_greibach_form());
}

TEST_CASE("a repetition of what can be empty gains no trees") {
  GrammarParser parser(transformed(R"(S -> A*; A -> "a" | ;)").grammar);
  CHECK(parser.parse("aa", {.forest = true}).count == "1");
}

TEST_CASE("where substitution explodes, the left-corner transform is chosen") {
  const compiler::Compiled ring = compile_text(doubling_ring(40));
  CHECK_FALSE(
      workbench::transform_grammar(ring, {.method = RecursionMethod::textbook, .most_symbols = 20'000}));
  const std::string result = workbench::transform_grammar(ring, {}).value().grammar;
  CHECK_THAT(result, ContainsSubstring("left-corner transform"));
  CHECK_FALSE(BareRules::read(result).has_left_recursion());
  CHECK(GrammarParser(result).parse("a" + std::string(40, 'b') + "a").accepted());
}

TEST_CASE("a rule with many nullable symbols does not explode") {
  std::string grammar = "A -> \"a\" | ; B -> \"b\" | ; start S; S ->";
  for (int count = 0; count < 20; ++count) grammar += " A B";
  CHECK(workbench::transform_grammar(compile_text(grammar + ";"),
                                     {.form = Form::no_empty, .most_symbols = 1000}));
}

}  // namespace agw::test
