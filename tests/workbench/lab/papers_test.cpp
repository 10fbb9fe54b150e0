// The worked examples of Schabes (1991), Correa (1991), the Tomita post (1993) and Kallmeyer (2020).
#include <fmt/ranges.h>

#include "tests/support/catch.hpp"
#include "tests/workbench/lab/traced.hpp"

namespace agw::test {
namespace {

TEST_CASE("Schabes's chart for ababa has the 22 items of his Figure 3") {
  // His states 0 to 5, in the numbering of `agw tables --machine basic`.
  constexpr int state_of[] = {0, 1, 4, 5, 2, 3};
  constexpr int figure[][3] = {{0, 0, 0}, {3, 0, 1}, {2, 0, 1}, {1, 0, 1}, {4, 0, 2}, {3, 2, 3},
                               {2, 0, 3}, {2, 2, 3}, {1, 0, 3}, {1, 2, 3}, {5, 0, 3}, {4, 0, 4},
                               {4, 2, 4}, {3, 4, 5}, {2, 0, 5}, {2, 2, 5}, {2, 4, 5}, {1, 0, 5},
                               {1, 2, 5}, {1, 4, 5}, {5, 0, 5}, {5, 2, 5}};
  Lines expected;
  for (const auto& [state, i, j] : figure)
    expected.push_back(fmt::format("({}, {}, {})", state_of[state], i, j));

  const Trace trace = traced(Algorithm::schabes, R"(S -> S "b" S | S | "a";)", "ababa");
  CHECK_THAT(item_texts(trace), UnorderedEquals(expected));
  CHECK(trace.accepted);
  CHECK(trace.goals.size() == 2);
}

const std::string measuring = R"(syn v: int on S, A; S -> A; A -> A { v = A.v + 1; } | "a" { v = 1; };)";

TEST_CASE("Correa's state sets are finite under a partition") {
  const Trace trace =
      traced(Algorithm::earley, measuring + "partition v on A { one: v == 1; many: else; }", "a");
  CHECK_THAT(item_texts(trace), UnorderedEquals(Lines{
                                    "S0 ⟨φ → • S ⊥, 0⟩",
                                    "S0 ⟨S → • A, 0⟩",
                                    "S0 ⟨A → • \"a\", 0⟩",
                                    "S0 ⟨A → • A, 0⟩",
                                    "S1 ⟨A{v=1} → \"a\" •, 0⟩",
                                    "S1 ⟨S{v=1} → A{v=1} •, 0⟩",
                                    "S1 ⟨A{v=2} → A{v=1} •, 0⟩",
                                    "S1 ⟨φ → S{v=1} • ⊥, 0⟩",
                                    "S1 ⟨S{v=2} → A{v=2} •, 0⟩",
                                    "S1 ⟨φ → S{v=2} • ⊥, 0⟩",
                                    "S2 ⟨φ → S{v=1} ⊥ •, 0⟩",
                                    "S2 ⟨φ → S{v=2} ⊥ •, 0⟩",
                                }));
  REQUIRE(trace.discarded.size() == 1);
  CHECK(trace.discarded[0].text == "S1 ⟨A{v=3} → A{v=2} •, 0⟩");
  CHECK(trace.discarded[0].fate == workbench::lab::Fate::merged);
  CHECK(trace.readings.size() == 2);
}

TEST_CASE("Correa's S1 goes on for ever without one, and the trace names the cycle and the cures") {
  TraceOptions options{.lookahead = 1};
  options.limits.readings = 5;
  const Trace trace = traced(Algorithm::earley, measuring, "a", options);
  CHECK_THAT(item_texts(trace), VectorContains<std::string>("S1 ⟨A{v=5} → A{v=4} •, 0, ⊥⟩"));
  REQUIRE(trace.halt);
  CHECK_THAT(trace.halt->message, ContainsSubstring("A ⇒ A"));
  CHECK_THAT(trace.halt->remedy, ContainsSubstring("partition") && ContainsSubstring("no-cycles"));
}

TEST_CASE("The Tomita post's sentence makes its 16 nodes, in its order, with 12 states") {
  const Trace trace = traced(Algorithm::glr, R"(
      S -> NP VP;  VP -> V NP | VP PP;  NP -> D N | NP PP;  PP -> P NP;
      token D = /the|an?/;  token N = /boy|girl|park|saw/;  token P = /in|at/;  token V = /saw/;)",
                             "the boy saw a girl in the park");
  CHECK(trace.accepted);
  CHECK(trace.appendices.at(0).lines.size() == 12);
  CHECK(trace.appendices.at(1).lines ==
        Lines{"D_0_1 = \"the\"", "N_1_2 = \"boy\"", "NP_0_2 = D_0_1 N_1_2", "V_2_3 = \"saw\"",
              "D_3_4 = \"a\"", "N_4_5 = \"girl\"", "NP_3_5 = D_3_4 N_4_5", "VP_2_5 = V_2_3 NP_3_5",
              "P_5_6 = \"in\"", "D_6_7 = \"the\"", "N_7_8 = \"park\"", "NP_6_8 = D_6_7 N_7_8",
              "PP_5_8 = P_5_6 NP_6_8", "NP_3_8 = NP_3_5 PP_5_8", "VP_2_8 = V_2_3 NP_3_8 | VP_2_5 PP_5_8",
              "S_0_8 = NP_0_2 VP_2_8"});
  CHECK(trace.items.at(trace.goals.at(0) - 1).text == "v(0, 0) -[S_0_8]→ v(8, 1)");
}

TEST_CASE("The Tomita post's pathological grammar makes its cyclic forest") {
  const Trace trace = traced(Algorithm::glr, R"(
      S -> | S T | S;  T -> a S b | x;  token a = /\(/;  token b = /\)/;  token x = /[a-d]/;)",
                             "a ( b c ) d");
  CHECK(trace.accepted);
  CHECK(trace.appendices.at(1).lines ==
        Lines{"S_0_0 = ε | S_0_0", "x_0_1 = \"a\"", "T_0_1 = x_0_1", "S_0_1 = S_0_0 T_0_1 | S_0_1",
              "a_1_2 = \"(\"", "S_2_2 = ε | S_2_2", "x_2_3 = \"b\"", "T_2_3 = x_2_3",
              "S_2_3 = S_2_2 T_2_3 | S_2_3", "x_3_4 = \"c\"", "T_3_4 = x_3_4", "S_2_4 = S_2_3 T_3_4 | S_2_4",
              "b_4_5 = \")\"", "T_1_5 = a_1_2 S_2_4 b_4_5", "S_0_5 = S_0_1 T_1_5 | S_0_5", "x_5_6 = \"d\"",
              "T_5_6 = x_5_6", "S_0_6 = S_0_5 T_5_6 | S_0_6"});
}

TEST_CASE("Kallmeyer's aaa gives her 16 items, with her numbers and antecedents") {
  const Trace trace = traced(Algorithm::top_down, "token a = /a/; S -> a S a | X; X -> a X | a;", "aaa");
  Lines rows;
  for (const auto& [text, inference] : trace.items)
    rows.push_back(fmt::format("{} {} {}", text, inference.rule, fmt::join(inference.from, ",")));
  CHECK(rows == Lines{"[S, 0] axiom ", "[a S a, 0] predict 1", "[X, 0] predict 1", "[S a, 1] scan 2",
                      "[a X, 0] predict 3", "[a, 0] predict 3", "[X a, 1] predict 4", "[X, 1] scan 5",
                      "[ε, 1] scan 6", "[a a, 1] predict 7", "[a X, 1] predict 8", "[a, 1] predict 8",
                      "[a, 2] scan 10", "[X, 2] scan 11", "[ε, 2] scan 12", "[ε, 3] scan 13"});
  CHECK(trace.goals == std::vector<std::uint32_t>{16});
}

const std::string letters = "token a = /a/; token b = /b/; token c = /c/;";

TEST_CASE("In Greibach normal form Unger's parser predicts and scans in one step") {
  const Trace trace = traced(Algorithm::unger, letters + "A -> a S B | c | a S A; S -> b; B -> c;", "abc");
  const Lines lines = inferences(trace);
  for (const std::string line :
       {"[a•, 0, 1] predict-scan [•A, 0, 3]", "[•S, 1, 2] predict-scan [•A, 0, 3]",
        "[•B, 2, 3] predict-scan [•A, 0, 3]", "[A•, 2, 3] complete [•A, 2, 3] [c•, 2, 3]",
        "[A•, 0, 3] complete [•A, 0, 3] [a•, 0, 1] [S•, 1, 2] [B•, 2, 3]"}) {
    CHECK_THAT(lines, VectorContains(line));
  }
  CHECK_THAT(inferences(traced(Algorithm::unger, letters + "A -> a S A | c; S -> b;", "abc")),
             VectorContains<std::string>("[c•, 2, 3] predict-scan [•A, 2, 3]"));
  CHECK(trace.items.size() == 11);
}

TEST_CASE("In Chomsky normal form it has no items for terminals") {
  CHECK(
      inferences(traced(Algorithm::unger, "token a = /a/; token b = /b/; A -> B C; B -> a; C -> b;", "ab")) ==
      Lines{"[•A, 0, 2] axiom", "[•B, 0, 1] predict [•A, 0, 2]", "[•C, 1, 2] predict [•A, 0, 2]",
            "[B•, 0, 1] scan [•B, 0, 1]", "[C•, 1, 2] scan [•C, 1, 2]",
            "[A•, 0, 2] complete [•A, 0, 2] [B•, 0, 1] [C•, 1, 2]"});
}

TEST_CASE("In any other grammar it predicts every piece of every cut") {
  const Trace trace = traced(Algorithm::unger, "token a = /a/; token b = /b/; S -> S b | a;", "abb");
  CHECK_THAT(item_texts(trace),
             UnorderedEquals(Lines{"[•S, 0, 3]", "[•S, 0, 1]", "[•S, 0, 2]", "[•b, 1, 3]", "[•b, 2, 3]",
                                   "[•a, 0, 3]", "[•a, 0, 1]", "[•b, 1, 2]", "[•a, 0, 2]", "[b•, 2, 3]",
                                   "[a•, 0, 1]", "[b•, 1, 2]", "[S•, 0, 1]", "[S•, 0, 2]", "[S•, 0, 3]"}));
}

}  // namespace
}  // namespace agw::test
