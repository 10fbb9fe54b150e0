// Random grammars with conflicts of every kind, imported, against the parsers that Bison makes of them.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "agw/grammar.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/dice.hpp"
#include "tests/support/run.hpp"
#include "workbench/import/import.hpp"

namespace agw::test {
namespace {

// A symbol is one character: a token, a nonterminal, `!` for `error` or `.` for an action within a rule.
constexpr std::string_view tokens = "abcd";
constexpr std::string_view nonterminals = "EFG";

struct YaccRule {
  char left = 0;
  std::string right;
  char precedence = 0;  ///< A token, or `p` or `q`, which stand in no rule.
};

struct YaccGrammar {
  int number = 0;  ///< Every name has it, so that one run of Bison serves all the grammars.
  std::vector<std::pair<std::string, std::string>> levels;
  std::vector<YaccRule> rules;
  std::set<std::string> sentences;

  std::string name(char symbol) const { return fmt::format("{}{}", symbol, number); }
};

char pick(std::string_view symbols, Dice& dice) {
  return symbols[dice.below(symbols.size())];
}

std::string random_right_side(Dice& dice) {
  // `t` is any token and `N` any nonterminal.
  const std::string shape = dice.pick<std::string>(
      {"", "t", "N", "NtN", "NtN", "NtN", "tN", "tN", "Nt", "NN", "tNt", "tNtN", "tt", "NtNtN", "!t", "t!"});
  std::string right;
  for (const char part : shape) {
    if (dice.percent(8)) right += '.';
    right += part == 't' ? pick(tokens, dice) : part == 'N' ? pick("EEEFG", dice) : part;
  }
  return dice.percent(4) ? right + '.' : right;
}

/// False if the tree grows too deep, or needs `error`.
bool derive(const YaccGrammar& grammar, char symbol, int depth, Dice& dice, std::string& sentence) {
  if (symbol == '.') return true;
  if (symbol == '!' || depth == 0 || sentence.size() > 10) return false;
  if (tokens.find(symbol) != tokens.npos) return sentence += symbol, true;
  const YaccRule* rule = nullptr;
  while (rule == nullptr || rule->left != symbol) rule = &grammar.rules[dice.below(grammar.rules.size())];
  return std::ranges::all_of(rule->right,
                             [&](char child) { return derive(grammar, child, depth - 1, dice, sentence); });
}

YaccGrammar random_grammar(int number, Dice& dice) {
  YaccGrammar grammar{number};
  grammar.levels.resize(4);
  for (auto& level : grammar.levels) level.first = dice.pick({"left", "right", "nonassoc", "precedence"});
  for (const char token : std::string_view("abcdpq")) {
    if (dice.percent(75)) grammar.levels[dice.below(4)].second += token;
  }
  for (const char left : nonterminals) grammar.rules.push_back({left, {pick(tokens, dice)}});
  for (int count = dice.between(3, 8); count > 0; --count) {
    const YaccRule rule{pick("EEFG", dice), random_right_side(dice),
                        dice.percent(25) ? pick("abcdpq", dice) : '\0'};
    grammar.rules.insert(grammar.rules.begin() + dice.below(grammar.rules.size() + 1), rule);
  }
  if (dice.percent(50)) std::ranges::stable_sort(grammar.rules, {}, &YaccRule::left);

  for (int attempt = 0; attempt < 150 && grammar.sentences.size() < 30; ++attempt) {
    std::string sentence;
    if (derive(grammar, 'E', 6, dice, sentence) || dice.percent(5)) grammar.sentences.insert(sentence);
  }
  return grammar;
}

/// The code of a token is 256 times the grammar's number plus its letter. `s` selects the grammar.
std::string declarations_of(const YaccGrammar& grammar) {
  std::string text = "%token";
  for (const char token : std::string_view("abcdpqs"))
    text += fmt::format(" {} {}", grammar.name(token), 256 * grammar.number + token);
  for (const auto& [associativity, members] : grammar.levels) {
    if (!members.empty()) text += "\n%" + associativity;
    for (const char token : members) text += ' ' + grammar.name(token);
  }
  return text + '\n';
}

/// Each has an action that builds its tree.
std::string rules_of(const YaccGrammar& grammar) {
  std::string text;
  for (const YaccRule& rule : grammar.rules) {
    text += grammar.name(rule.left) + ':';
    std::string parts = fmt::format("\"({}\"", grammar.name(rule.left));
    for (std::size_t position = 0; position < rule.right.size(); ++position) {
      const char symbol = rule.right[position];
      text += symbol == '.' ? " { STEP }" : symbol == '!' ? " error" : ' ' + grammar.name(symbol);
      if (tokens.find(symbol) != tokens.npos) parts += fmt::format(", \" {}\"", grammar.name(symbol));
      if (nonterminals.find(symbol) != nonterminals.npos) parts += fmt::format(", \" \", ${}", position + 1);
    }
    if (rule.precedence) text += " %prec " + grammar.name(rule.precedence);
    text += fmt::format(" {{ STEP $$ = join((const char*[]){{{}, \")\", 0}}); }};\n", parts);
  }
  return text;
}

// A settled table can reduce for ever, and then the sentence has no tree.
constexpr const char* prologue = R"(%define api.value.type {const char*}
%code {
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define STEP if (failed || ++steps > 200) YYABORT;
static int grammar, failed, steps;
static char line[64], *next;
static const char* tree;
static const char* join(const char** parts) {
  char* text = calloc(4096, 1);
  while (*parts) strcat(text, *parts++);
  return text;
}
static int yylex(void) { return *next ? 256 * grammar + *next++ : 0; }
static void yyerror(const char* message) { (void)message; failed = 1; }
}
)";

constexpr const char* epilogue = R"(%%
int main(void) {
  for (; scanf("%d %60s", &grammar, next = line) == 2; failed = steps = 0) puts(!yyparse() && !failed ? tree : "");
}
)";

std::string output_of(const std::vector<std::string>& command, const std::string& input = "") {
  const RunResult result = run(command, {.input = input});
  INFO(result.errors);
  REQUIRE(result.succeeded());
  return result.output;
}

/// For each sentence in turn, its tree, or nothing if it is rejected.
std::vector<std::string> ask_bison(const std::vector<YaccGrammar>& grammars, std::string declarations) {
  std::string starts;
  std::string rules;
  std::string input;
  for (const YaccGrammar& grammar : grammars) {
    declarations += declarations_of(grammar);
    starts += fmt::format("start: s{0} E{0} {{ tree = $2; }};\n", grammar.number);
    rules += rules_of(grammar);
    for (const std::string& sentence : grammar.sentences)
      input += fmt::format("{} s{}\n", grammar.number, sentence);
  }
  // The rules of `start` come first, so they win their conflicts, as accepting does.
  const ScratchFolder folder;
  const std::string source =
      folder.write("all.y", prologue + declarations + "%%\n" + starts + rules + epilogue);
  output_of({"bison", "-Wnone", "-o", folder.path("all.c"), source});
  output_of({"cc", "-o", folder.path("all"), folder.path("all.c")});
  return lines_of(output_of({folder.path("all")}, input));
}

struct Tally {
  int accepted = 0;
  int rejected = 0;
  int warned = 0;  ///< Grammars of which the import says that they may differ.
};

void compare(const YaccGrammar& grammar, const std::string& settings, const std::string* wanted,
             Tally& tally) {
  const std::string source = fmt::format("{}%start {}\n{}%%\n{}", settings, grammar.name('E'),
                                         declarations_of(grammar), rules_of(grammar));
  INFO(source);
  compiler::Sources sources;
  compiler::Diagnostics diagnostics;
  const std::optional<std::string> text = workbench::import_grammar(
      sources.add("g.y", source), workbench::ForeignFormat::bison, "", sources, diagnostics);
  INFO(text.value_or("The import fails."));
  for (const compiler::Diagnostic& diagnostic : diagnostics.sorted()) {
    if (diagnostic.message.starts_with("Bison may reduce")) return void(++tally.warned);
  }
  if (!text) {
    CHECK(std::all_of(wanted, wanted + grammar.sentences.size(),
                      [](const auto& tree) { return tree.empty(); }));
    return;
  }

  auto parser = agw::Grammar::from_text(*text).parser();
  parser.options().forest = true;
  for (const std::string& sentence : grammar.sentences) {
    std::string words;
    for (const char token : sentence) words += grammar.name(token) + ' ';
    const auto result = parser.parse(words);
    std::string trees;
    if (result) {
      for (const DynamicTree& tree : result.trees().first(2)) trees += tree.brackets();
    }
    INFO(words);
    REQUIRE(trees == *wanted++);
    ++(result ? tally.accepted : tally.rejected);
  }
}

TEST_CASE("an imported grammar gives the tree that Bison's parser builds, and no other") {
  const auto [settings, count] =
      GENERATE(std::pair<std::string, int>("", 200), std::pair<std::string, int>("%no-default-prec\n", 50));
  Dice dice(count);
  std::vector<YaccGrammar> grammars;
  for (int number = 2; number < count + 2; ++number) grammars.push_back(random_grammar(number, dice));
  const std::vector<std::string> trees = ask_bison(grammars, settings);

  Tally tally;
  std::size_t first = 0;
  for (const YaccGrammar& grammar : grammars) {
    REQUIRE(first + grammar.sentences.size() <= trees.size());
    compare(grammar, settings, trees.data() + first, tally);
    first += grammar.sentences.size();
  }
  CHECK(tally.accepted > 5 * count);
  CHECK(tally.rejected > count);
  CHECK(tally.warned < count / 10);
}

}  // namespace
}  // namespace agw::test
