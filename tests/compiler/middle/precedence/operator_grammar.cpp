#include "tests/compiler/middle/precedence/operator_grammar.hpp"

#include <algorithm>

namespace agw::test {
namespace {

using Rule = OperatorGrammar::Rule;

class TableInventor {
 public:
  TableInventor(Dice& dice, bool nonassoc) : dice_(dice) {
    for (int count = dice.between(1, 5); count > 0; --count) {
      table_.levels.push_back({nonassoc && dice.percent(40) ? "nonassoc" : dice.pick({"left", "right"})});
    }
  }

  OperatorGrammar invent() {
    table_.rules = {{'E', {"z"}}, {'E', {"x", "E", "y"}}};
    for (int count = dice_.between(2, 5); count > 0; --count) add_operator();
    if (dice_.percent(30)) add_dangling_else();
    std::erase_if(table_.levels, [](const auto& level) { return level.tokens.empty(); });
    return table_;
  }

 private:
  std::string fresh_token() {
    table_.levels[dice_.below(table_.levels.size())].tokens += next_token_;
    return {next_token_++};
  }

  void add_operator() {
    std::string tokens = fresh_token();
    if (dice_.percent(20)) tokens += fresh_token();
    switch (dice_.below(8)) {
      case 0:
        return add({'E', {tokens, "E"}});
      case 1:
        return add({'E', {"E", tokens}});
      case 2:
        return add({'E', {"E", tokens, "E", fresh_token(), "E"}});
      case 3:
        return add({'E', {"E", tokens, "E", "y"}});
      case 4:
        add({'E', {"E", tokens, "E"}});
        return add({'E', {tokens, "E"}, fresh_token().front()});
      case 5:
        return add({'E', {"E", tokens, "E"}, fresh_token().front()});
      default:
        return add({'E', {"E", tokens, "E"}});
    }
  }

  void add_dangling_else() {
    const std::string then = fresh_token();
    add({'E', {"w", "E", then, "E"}});
    add({'E', {"w", "E", then, "E", fresh_token(), "E"}});
  }

  void add(Rule rule) {
    if (dice_.percent(20)) {
      rule.left = next_nonterminal_++;
      table_.rules.push_back({'E', {{rule.left}}});
    }
    table_.rules.push_back(std::move(rule));
  }

  Dice& dice_;
  OperatorGrammar table_;
  char next_token_ = 'a';
  char next_nonterminal_ = 'F';
};

/// The first rule of a symbol leads to a sentence.
void derive(const OperatorGrammar& grammar, char symbol, int& size, Dice& dice, std::string& sentence) {
  if (!is_nonterminal(symbol)) return sentence.push_back(symbol);
  std::vector<const Rule*> rules;
  for (const Rule& rule : grammar.rules) {
    if (rule.left == symbol) rules.push_back(&rule);
  }
  const Rule* rule = size-- > 0 ? dice.pick(rules) : rules.front();
  for (const std::string& place : rule->right) {
    int share = &place == &rule->right.back() || size <= 0 ? size : dice.below(size + 1);
    size -= share;
    derive(grammar, place[dice.below(place.size())], share, dice, sentence);
    size += std::max(share, 0);
  }
}

std::string spelled(char symbol) {
  return is_nonterminal(symbol) ? std::string{symbol} : std::string{'"', symbol, '"'};
}

}  // namespace

bool is_nonterminal(char symbol) {
  return symbol >= 'A' && symbol <= 'Z';
}

OperatorGrammar random_operator_table(Dice& dice, bool nonassoc) {
  return TableInventor(dice, nonassoc).invent();
}

OperatorGrammar random_grammar_with_levels(Dice& dice) {
  OperatorGrammar grammar;
  for (const char token : {'a', 'b', 'c'}) {
    if (grammar.levels.empty() || dice.percent(70)) grammar.levels.push_back({dice.pick({"left", "right"})});
    grammar.levels.back().tokens += token;
  }
  const std::string nonterminals = dice.pick({"E", "EF", "EF", "EFG"});
  for (const char left : nonterminals) {
    grammar.rules.push_back({left, dice.pick<std::vector<std::string>>({{"z"}, {"z"}, {"a"}, {}})});
    for (int count = dice.between(1, 4); count > 0; --count) {
      // A rule that goes on where another ends is the shape of a dangling else.
      Rule rule = dice.percent(20) ? grammar.rules.back() : Rule{left};
      for (int size = dice.between(1, 3); size > 0; --size) {
        const std::string& symbols = dice.percent(55) ? nonterminals : "abc";
        rule.right.push_back({symbols[dice.below(symbols.size())]});
      }
      rule.precedence = dice.percent(15) ? dice.pick({'a', 'b', 'c'}) : '\0';
      grammar.rules.push_back(std::move(rule));
    }
  }
  return grammar;
}

std::string random_sentence(const OperatorGrammar& grammar, int size, Dice& dice) {
  std::string sentence;
  derive(grammar, 'E', size, dice, sentence);
  return sentence;
}

std::string ag_source(const OperatorGrammar& grammar) {
  std::string text;
  for (const OperatorGrammar::Level& level : grammar.levels) {
    text += level.associativity;
    for (const char token : level.tokens) text += ' ' + spelled(token);
    text += ";\n";
  }
  for (const Rule& rule : grammar.rules) {
    text += spelled(rule.left) + " ->";
    for (const std::string& place : rule.right) {
      std::string choices;
      for (const char symbol : place) choices += (choices.empty() ? "" : " | ") + spelled(symbol);
      text += place.size() > 1 ? " (" + choices + ')' : ' ' + choices;
    }
    text += rule.precedence ? " %prec " + spelled(rule.precedence) + ";\n" : ";\n";
  }
  return text;
}

}  // namespace agw::test
