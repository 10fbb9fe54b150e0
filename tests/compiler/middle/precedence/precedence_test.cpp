#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "tests/compiler/middle/precedence/bison.hpp"
#include "tests/compiler/middle/precedence/mismatches.hpp"
#include "tests/support/agreement.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/trials.hpp"

namespace agw::test {
namespace {

bool has_dangling_else(const OperatorGrammar& grammar) {
  return std::ranges::any_of(grammar.rules, [](const auto& rule) { return rule.right.front() == "w"; });
}

std::vector<BisonTrial> bison_trials(std::uint32_t seed, int tables, bool nonassoc) {
  Dice dice(seed);
  std::vector<BisonTrial> trials(tables);
  for (BisonTrial& trial : trials) {
    trial.grammar = random_operator_table(dice, nonassoc);
    for (int index = 0; index < 40; ++index) {
      trial.sentences.push_back(random_sentence(trial.grammar, 2 + index / 4, dice));
    }
  }
  ask_bison(trials);
  return trials;
}

/// Returns how many sentences Bison rejected. Where it has given up on an `else`, we may still find a tree.
int compare_with_bison(const std::vector<BisonTrial>& trials, bool nonassoc) {
  Mismatches mismatches;
  int rejected = 0;
  for (const BisonTrial& trial : trials) {
    const std::string source = ag_source(trial.grammar);
    for (const EngineChoice& engine : all_engines()) {
      GrammarParser parser(source, engine);
      for (std::size_t index = 0; index < trial.sentences.size(); ++index) {
        const Parse parse = parser.parse(trial.sentences[index], {.forest = true}, 2);
        const std::string& tree = trial.trees[index];
        rejected += tree.empty() && &engine == &all_engines().front();
        const bool may_accept = has_dangling_else(trial.grammar) && (nonassoc || parse.accepted());
        const bool must_reject = nonassoc && !parse.accepted();
        if (tree.empty() ? may_accept || must_reject : parse.trees == std::vector{tree}) continue;
        mismatches.add(fmt::format("{}{} with {}\nBison: {}\nagw: {}", source, trial.sentences[index],
                                   engine.name, tree, Catch::Detail::stringify(parse.trees)));
      }
    }
  }
  INFO(mismatches.shortest);
  CHECK(mismatches.count == 0);
  return rejected;
}

/// The same grammar, whose reading lists the depth of each `z` in the tree.
std::string with_depths(const OperatorGrammar& grammar) {
  std::set<char> nonterminals;
  for (const OperatorGrammar::Rule& rule : grammar.rules) nonterminals.insert(rule.left);
  std::string symbols;
  for (const char symbol : nonterminals) symbols += (symbols.empty() ? "" : ", ") + std::string{symbol};

  std::string source = ag_source({grammar.levels, {}});
  source +=
      fmt::format("inh depth: int = 1 on {0};\nsyn depths: list<int> = [] combine ++ on {0};\n", symbols);
  for (const OperatorGrammar::Rule& rule : grammar.rules) {
    std::string text = ag_source({{}, {rule}});
    text.erase(text.rfind(';'));
    std::string block = rule.right.front() == "z" ? "depths = [self.depth];" : "";
    for (std::size_t place = text.size(); --place > 0;) {
      if (!is_nonterminal(text[place])) continue;
      text.insert(place, fmt::format("x{}:", place));
      block += fmt::format("x{}.depth = self.depth + 1;", place);
    }
    source += fmt::format("{} {{ {} }};\n", text, block);
  }
  return source;
}

std::string depths_in(const std::string& brackets) {
  std::string depths;
  int depth = 0;
  for (const char letter : brackets) {
    depth += (letter == '(') - (letter == ')');
    if (letter == 'z') depths += (depths.empty() ? "" : ", ") + std::to_string(depth);
  }
  return '[' + depths + ']';
}

TEST_CASE("An operator table gives exactly one tree, the one that Bison picks") {
  CHECK(compare_with_bison(bison_trials(1, scaled_trials(120), false), false) < scaled_trials(400));
}

TEST_CASE("Nonassociative operators reject what Bison rejects") {
  CHECK(compare_with_bison(bison_trials(2, scaled_trials(80), true), true) > scaled_minimum(100));
}

TEST_CASE("Left and right levels never lose a sentence, whatever the rules") {
  Mismatches mismatches;
  for (std::uint32_t seed = 0; seed < scaled_trials(600U); ++seed) {
    Dice dice(seed);
    const OperatorGrammar grammar = random_grammar_with_levels(dice);
    const std::string source = ag_source(grammar);
    const EngineChoice& engine = all_engines()[seed % all_engines().size()];
    GrammarParser parser(source, engine);
    for (int index = 0; index < 30; ++index) {
      const std::string sentence = random_sentence(grammar, 1 + index / 4, dice);
      if (!parser.parse(sentence).accepted()) mismatches.add(source + sentence + " with " + engine.name);
    }
  }
  INFO(mismatches.shortest);
  CHECK(mismatches.count == 0);
}

TEST_CASE("Inherited values follow the tree that precedence picks") {
  for (std::uint32_t seed = 0; seed < scaled_trials(40U); ++seed) {
    Dice dice(seed);
    const OperatorGrammar grammar = random_operator_table(dice, false);
    const std::string source = with_depths(grammar);
    AllEngines parser(source);
    GrammarParser plain(ag_source(grammar));
    for (int size = 2; size < 12; ++size) {
      const std::string sentence = random_sentence(grammar, size, dice);
      const Parse parse = parser.parse(sentence, {.forest = true}, 1);
      INFO(source << sentence);
      if (parse.count == "1") CHECK(parse.values == std::vector{depths_in(parse.trees.front())});
      CHECK(parse.count == plain.parse(sentence, {.forest = true}).count);
    }
  }
}

TEST_CASE("What no declaration settles stays ambiguous") {
  GrammarParser parser(R"(left "+"; E -> E "+" E | E "*" E | "n";)");
  CHECK(parser.parse("n + n + n", {.forest = true}).count == "1");
  CHECK(parser.parse("n * n * n", {.forest = true}).count == "2");
  CHECK(parser.parse("n + n * n", {.forest = true}).count == "2");
}

TEST_CASE("A preference sees only the trees that precedence allows") {
  for (const EngineChoice& engine : all_engines()) {
    GrammarParser parser(R"(left "-"; syn v: int on E; prefer max v on E;
                            E -> a:E "-" b:E { v = a.v - b.v; } | "1" { v = 1; };)",
                         engine);
    CHECK(parser.parse("1 - 1 - 1").values == std::vector<std::string>{"-1"});
  }
}

}  // namespace
}  // namespace agw::test
