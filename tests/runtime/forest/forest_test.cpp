#include <ranges>
#include <set>

#include "runtime/base/json/writer.hpp"
#include "runtime/forest/tree_cursor.hpp"
#include "tests/runtime/forest/parser.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/repetition.hpp"
#include "tests/support/trials.hpp"

namespace agw::test {
namespace {

static_assert(std::ranges::input_range<Trees>);

/// Schoolbook arithmetic on decimal digits, as an oracle for long counts. The division is exact.
std::string scaled(std::string digits, unsigned factor, unsigned divisor = 1) {
  digits.insert(0, 5, '0');
  unsigned carry = 0;
  for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit, carry /= 10) {
    carry += (*digit - '0') * factor;
    *digit = static_cast<char>('0' + carry % 10);
  }
  for (char& digit : digits) {
    carry = carry * 10 + (digit - '0');
    digit = static_cast<char>('0' + carry / divisor);
    carry %= divisor;
  }
  return digits.substr(digits.find_first_not_of('0'));
}

/// Fails on a grammar in which a parent comes before its child.
std::uint64_t trees_of(const ForestGrammar& grammar) {
  std::vector<std::uint64_t> counts;
  for (const ForestGrammar::Equation& equation : grammar.equations) {
    std::uint64_t sum = 0;
    for (std::size_t index = 0; index < equation.ends.size(); ++index) {
      std::uint64_t product = 1;
      for (const auto term : equation.alternative(index))
        product *= term.is_token ? 1 : counts.at(term.index);
      sum += product;
    }
    counts.push_back(sum);
  }
  std::uint64_t total = 0;
  for (const std::uint32_t root : grammar.roots) total += counts[root];
  return total;
}

/// Trees that print alike can differ in their productions, so this compares what they are made of.
std::size_t distinct_trees(const Parsed& parsed, std::size_t most) {
  std::set<std::vector<std::uint32_t>> seen;
  TreeCursor cursor(*parsed.forest, parsed.tables);
  for (std::size_t listed = 1; listed <= most && cursor.next(); ++listed) {
    std::vector<std::uint32_t> derivations;
    for (const Choice& choice : cursor.choices()) derivations.push_back(choice.derivation.index);
    if (!seen.insert(derivations).second) FAIL("tree " << listed << " was listed before");
  }
  return seen.size();
}

std::string tokens_of(const Tree& tree) {
  std::string text;
  for (const TreeNode& node : tree.nodes) text += node.text;
  return text;
}

Strings all_that_users_see(const Parsed& parsed) {
  Strings seen = parsed.lines(true);
  for (const std::string& tree : parsed.brackets(12)) seen.push_back(tree);
  seen.push_back(parsed.count());
  JsonWriter json(seen.emplace_back());
  write_ambiguities_json(json, parsed.ambiguities());
  return seen;
}

void check_consistency(const Parsed& parsed) {
  const std::string count = parsed.count();
  constexpr std::size_t most = 100;
  CHECK(distinct_trees(parsed, most) == (count.size() > 2 ? most : std::stoul(count)));
  if (count != "infinite" && count.size() < 19) CHECK(std::to_string(trees_of(parsed.grammar())) == count);
  for (const Tree& tree : parsed.trees().first(3)) CHECK(tokens_of(tree) == parsed.input.view());
  CHECK(is_ambiguous(*parsed.forest) == (count != "1"));
  CHECK(parsed.ambiguities().spans.empty() == (count == "1"));

  std::set<std::string> names;
  const ForestGrammar grammar = parsed.grammar();
  for (const ForestGrammar::Equation& equation : grammar.equations) names.insert(equation.name);
  CHECK(names.size() == grammar.equations.size());
}

TEST_CASE("the forest of the sentence about the park is the one in the post on Tomita's algorithm") {
  const Parser parser(park_grammar, GENERATE(Machine::tuned, Machine::basic));
  const Parsed parsed = parser.parse("The boy saw a girl in the park");
  CHECK(parsed.lines() == Strings{R"(D_0_1 = "The")", R"(N_1_2 = "boy")", "NP_0_2 = D_0_1 N_1_2",
                                  R"(V_2_3 = "saw")", R"(D_3_4 = "a")", R"(N_4_5 = "girl")",
                                  "NP_3_5 = D_3_4 N_4_5", "VP_2_5 = V_2_3 NP_3_5", R"(P_5_6 = "in")",
                                  R"(D_6_7 = "the")", R"(N_7_8 = "park")", "NP_6_8 = D_6_7 N_7_8",
                                  "PP_5_8 = P_5_6 NP_6_8", "NP_3_8 = NP_3_5 PP_5_8",
                                  "VP_2_8 = V_2_3 NP_3_8 | VP_2_5 PP_5_8", "S_0_8 = NP_0_2 VP_2_8"});
  CHECK(
      parsed.brackets(5) ==
      Strings{
          "(S (NP (D The) (N boy)) (VP (V saw) (NP (NP (D a) (N girl)) (PP (P in) (NP (D the) (N park))))))",
          "(S (NP (D The) (N boy)) (VP (VP (V saw) (NP (D a) (N girl))) (PP (P in) (NP (D the) (N "
          "park)))))"});
}

TEST_CASE("the cyclic forest of the post has infinitely many trees, and the smallest comes first") {
  const Parser parser(R"g(S -> | S T | S; T -> a S b | x; a -> "("; b -> ")"; x -> "a" | "b" | "c" | "d";)g",
                      GENERATE(Machine::tuned, Machine::basic));
  const Parsed parsed = parser.parse("a ( b c ) d");
  CHECK(parsed.lines() == Strings{"S_0_0 = ε | S_0_0", R"(x_0_1 = "a")", "T_0_1 = x_0_1",
                                  "S_0_1 = S_0_0 T_0_1 | S_0_1", R"(a_1_2 = "(")", "S_2_2 = ε | S_2_2",
                                  R"(x_2_3 = "b")", "T_2_3 = x_2_3", "S_2_3 = S_2_2 T_2_3 | S_2_3",
                                  R"(x_3_4 = "c")", "T_3_4 = x_3_4", "S_2_4 = S_2_3 T_3_4 | S_2_4",
                                  R"g(b_4_5 = ")")g", "T_1_5 = a_1_2 S_2_4 b_4_5",
                                  "S_0_5 = S_0_1 T_1_5 | S_0_5", R"(x_5_6 = "d")", "T_5_6 = x_5_6",
                                  "S_0_6 = S_0_5 T_5_6 | S_0_6"});
  CHECK(parsed.count() == "infinite");
  // There are seven places for one more S, so the ninth tree is the first with two more.
  const std::vector<Tree> trees = parsed.trees().first(9);
  const std::size_t least = trees[0].nodes.size();
  CHECK(least == parsed.lines().size() + 6);
  for (std::size_t index = 1; index < 8; ++index) CHECK(trees[index].nodes.size() == least + 1);
  CHECK(trees[8].nodes.size() == least + 2);
}

TEST_CASE("a cycle that is written first does not hold up the trees") {
  CHECK(Parser(R"(S -> S | "a";)").parse("a").brackets(3) == Strings{"(S a)", "(S (S a))", "(S (S (S a)))"});
}

TEST_CASE("a cycle that no root reaches leaves the count finite") {
  CHECK(Parser(R"(S -> A "b" "c" | "a" "b"; A -> A | "a";)").parse("ab").count() == "1");
}

TEST_CASE("binary bracketings are counted by the Catalan numbers") {
  const Parser parser(R"(S -> S S | "a";)");
  std::string catalan = "1";
  for (unsigned tokens = 1; tokens <= 150; ++tokens) {
    if (tokens <= 45 || tokens == 150) CHECK(parser.parse(std::string(tokens, 'a')).count() == catalan);
    catalan = scaled(catalan, 4 * tokens - 2, tokens + 1);
  }
  const Strings trees = parser.parse("aaaaaaaa").brackets(1000);
  CHECK(std::set(trees.begin(), trees.end()).size() == 429);
  CHECK(trees.size() == 429);
}

TEST_CASE("counts are exact on both sides of a machine word") {
  const Parser parser(R"(S -> X*; X -> "a" | "a";)");
  std::string power = "1";
  for (std::size_t tokens = 0; tokens < 140; ++tokens, power = scaled(power, 2)) {
    CHECK(parser.parse(std::string(tokens, 'a')).count() == power);
  }
}

TEST_CASE("repetition, groups and precedence add no nodes") {
  const Parser lists(R"(L -> "[" (X | "-" X)* %sep "," "]" E; X -> "x"; E -> ;)");
  CHECK(lists.parse("[x,-x]").brackets(2) == Strings{"(L [ (X x) , - (X x) ] (E))"});
  CHECK(lists.parse("[x,x]").lines().back() == R"(L_0_5 = "[" X_1_2 "," X_3_4 "]" E_5_5)");

  const Parser sums(R"(left "+"; left "*"; E -> E "+" E | E "*" E | "n";)");
  CHECK(sums.parse("n*n+n").brackets(2) == Strings{"(E (E (E n) * (E n)) + (E n))"});
  CHECK(sums.parse("n+n").lines() ==
        Strings{R"(E_0_1 = "n")", R"(E_2_3 = "n")", R"(E_0_3 = E_0_1 "+" E_2_3)"});
}

TEST_CASE("readings of one span are numbered and listed in their order") {
  const Parser parser(R"(syn v: int on S; S -> "a" { v = 2; } | "a" { v = 1; };)");
  const Parsed parsed = parser.parse(" a");
  CHECK(parsed.lines(true) == Strings{R"(S_0_1.1{v=1} = "a")", R"(S_0_1.2{v=2} = "a")"});
  std::vector<std::int64_t> values;
  for (const Tree& tree : parsed.trees()) {
    values.push_back(tree.root().attributes.at(0).small_integer());
    CHECK(tree.root().offset == 1);
    CHECK(tree.root().end_offset == 2);
  }
  CHECK(values == std::vector<std::int64_t>{1, 2});
}

TEST_CASE("a rejected input has no trees") {
  CHECK(Parser(R"(S -> "a";)").parse("aa").brackets(1).empty());
}

TEST_CASE("the forest stays small where long rules and repetitions have very many ways") {
  const std::string grammar = GENERATE(R"(S -> X X X X X X X X; X -> "a"+;)", R"(S -> ("a" | "a" "a")*;)");
  const Parser parser(grammar);
  const Parsed parsed = parser.parse(std::string(40, 'a'));
  const ForestGrammar forest = parsed.grammar();
  std::size_t alternatives = 0;
  for (const ForestGrammar::Equation& equation : forest.equations) alternatives += equation.ends.size();
  CHECK(alternatives < 10'000);
  CHECK(trees_of(forest) > 15'000'000);
  CHECK(std::to_string(trees_of(forest)) == parsed.count());
}

TEST_CASE("a very deep forest needs no stack") {
  constexpr std::size_t depth = 200'000;
  const Parser parser(R"(S -> S "a" | "b" | "b";)");
  const Parsed parsed = parser.parse('b' + std::string(depth, 'a'));
  CHECK(parsed.count() == "2");
  CHECK((parsed.brackets(3) == Strings(2, times(depth, "(S ") + "(S b)" + times(depth, " a)"))));
  CHECK(parsed.lines().size() == depth + 1);
  CHECK(parsed.ambiguities().spans.size() == 1);
}

TEST_CASE("on random grammars, counts, trees, forests and ambiguities agree, and so do the machines") {
  std::mt19937 random(1993);
  for (int round = 0; round < scaled_trials(300); ++round) {
    const std::string grammar = random_grammar(random, round % 2 == 1);
    const Parser tuned(grammar);
    const Parser basic(grammar, Machine::basic);
    for (const std::string& text : texts_up_to(4)) {
      CAPTURE(grammar, text);
      const Parsed parsed = tuned.parse(text);
      const Parsed other = basic.parse(text);
      REQUIRE(parsed.count() == other.count());
      if (!parsed.forest) continue;
      check_consistency(parsed);
      REQUIRE(all_that_users_see(parsed) == all_that_users_see(other));
    }
  }
}

}  // namespace
}  // namespace agw::test
