// Random grammars with precedence, which can be written both for agw and for Bison.
#pragma once

#include <string>
#include <vector>

#include "tests/support/dice.hpp"

namespace agw::test {

/// Each symbol is one character: a capital is a nonterminal, and any other letter a token.
struct OperatorGrammar {
  struct Level {
    std::string associativity;
    std::string tokens;
  };

  struct Rule {
    char left = 'E';
    /// For each place, the symbols that can stand there. Several make a group.
    std::vector<std::string> right;
    char precedence = 0;  ///< The token after `%prec`.
  };

  std::vector<Level> levels;  ///< Loosest first.
  std::vector<Rule> rules;    ///< The start symbol is `E`.
};

bool is_nonterminal(char symbol);

/// Prefix, postfix, infix and ternary operators, each token with a level, and at times a dangling else.
OperatorGrammar random_operator_table(Dice& dice, bool nonassoc);

/// Any rules at all, under `left` and `right` levels.
OperatorGrammar random_grammar_with_levels(Dice& dice);

/// A sentence of the context-free base, from at most `size` free choices of a rule.
std::string random_sentence(const OperatorGrammar& grammar, int size, Dice& dice);

std::string ag_source(const OperatorGrammar& grammar);

}  // namespace agw::test
