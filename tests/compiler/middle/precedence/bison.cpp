#include "tests/compiler/middle/precedence/bison.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "tests/support/run.hpp"

namespace agw::test {
namespace {

// Each grammar has symbols of its own. Its sentences begin with its token `s`, and the code of a token is
// 256 times the grammar's number, from 2, plus its letter.
constexpr const char* prologue = R"(%expect 0
%define api.value.type {const char*}
%code {
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static int grammar;
static char line[4096], *next;
static const char* join(const char** parts) {
  char* text = calloc(4096, 1);
  while (*parts) strcat(text, *parts++);
  return text;
}
static int yylex(void) { return *next ? 256 * grammar + *next++ : 0; }
static void yyerror(const char* message) { (void)message; }
static const char* tree;
}
)";

constexpr const char* epilogue = R"(%%
int main(void) {
  while (scanf("%d %4000s", &grammar, next = line) == 2) puts(yyparse() == 0 ? tree : "");
}
)";

std::string bison_name(char symbol, std::size_t number) {
  return fmt::format("{}_{}", symbol, number);
}

std::string declarations_of(const OperatorGrammar& grammar, std::size_t number) {
  std::string text = "%token";
  for (char token = 'a'; token <= 'z'; ++token) {
    text += fmt::format(" {} {}", bison_name(token, number), 256 * number + token);
  }
  for (const OperatorGrammar::Level& level : grammar.levels) {
    text += "\n%" + level.associativity;
    for (const char token : level.tokens) text += ' ' + bison_name(token, number);
  }
  return text + '\n';
}

/// One rule for each way through the groups.
std::string rules_of(const OperatorGrammar::Rule& rule, std::size_t number, const std::string& chosen = "") {
  std::string text;
  if (chosen.size() < rule.right.size()) {
    for (const char symbol : rule.right[chosen.size()]) text += rules_of(rule, number, chosen + symbol);
    return text;
  }
  std::string pieces = fmt::format("\"({}\"", rule.left);
  for (std::size_t index = 0; index < chosen.size(); ++index) {
    const char symbol = chosen[index];
    text += ' ' + bison_name(symbol, number);
    pieces +=
        is_nonterminal(symbol) ? fmt::format(", \" \", ${}", index + 1) : fmt::format(", \" {}\"", symbol);
  }
  if (rule.precedence) text += " %prec " + bison_name(rule.precedence, number);
  return fmt::format("{}:{} {{ $$ = join((const char*[]){{{}, \")\", 0}}); }};\n",
                     bison_name(rule.left, number), text, pieces);
}

std::string output_of(const std::vector<std::string>& command, const std::string& input = "") {
  const RunResult result = run(command, {.input = input});
  if (!result.succeeded()) throw std::runtime_error(command.front() + " failed: " + result.errors);
  return result.output;
}

}  // namespace

void ask_bison(std::vector<BisonTrial>& trials) {
  std::string declarations = "%start start\n";
  std::string rules;
  std::string input;
  std::size_t number = 2;
  for (const BisonTrial& trial : trials) {
    declarations += declarations_of(trial.grammar, number);
    rules += fmt::format("start: s_{0} E_{0} {{ tree = $2; }};\n", number);
    for (const OperatorGrammar::Rule& rule : trial.grammar.rules) rules += rules_of(rule, number);
    for (const std::string& sentence : trial.sentences) input += fmt::format("{} s{}\n", number, sentence);
    ++number;
  }

  const ScratchFolder folder;
  const std::string source = folder.write("tables.y", prologue + declarations + "%%\n" + rules + epilogue);
  output_of({"bison", "-o", folder.path("tables.c"), source});
  output_of({"cc", "-o", folder.path("tables"), folder.path("tables.c")});
  const std::vector<std::string> trees = lines_of(output_of({folder.path("tables")}, input));

  std::size_t next = 0;
  for (BisonTrial& trial : trials) {
    while (trial.trees.size() < trial.sentences.size()) trial.trees.push_back(trees.at(next++));
  }
}

}  // namespace agw::test
