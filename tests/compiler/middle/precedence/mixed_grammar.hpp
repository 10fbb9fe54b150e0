// Random grammars that mix levels with `~`, `%not`, groups, repetition, tails and rules that nothing reaches.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "tests/support/dice.hpp"

namespace agw::test {

class MixedGrammar {
 public:
  enum class Levels { none, declared, yacc };

  MixedGrammar(Dice& dice, bool nonassoc);

  /// It has an inherited attribute, so that the late pass runs over whatever forest is left.
  std::string source(Levels levels) const;

  /// A sentence of the grammar without its levels and guards, with spaces here and there.
  std::string sentence(int size, Dice& dice) const;

  /// Whether precedence divides a symbol by what it derives, which costs the automaton a few states.
  bool divides_symbols() const { return has_tail_ || has_operator_symbol_; }

 private:
  struct Sequence;
  struct Element {
    char symbol = 0;  ///< A capital is a nonterminal, and 0 a group.
    std::vector<Sequence> branches;
    char repetition = 0;
    bool touches = false;
  };
  struct Sequence {
    std::vector<Element> elements;
    char excluded = 0;
    std::string level;  ///< With its marker.
  };

  Element token(Dice& dice) const;
  Element filler(Dice& dice) const;
  Sequence operator_rule(char symbol, Dice& dice);
  void add_conditional(char symbol, Dice& dice);
  void add(char symbol, Sequence rule, Dice& dice);
  static std::string text_of(const Sequence& sequence);
  void derive(const Sequence& sequence, int& size, Dice& dice, std::string& text) const;

  std::string levels_;
  std::string ranked_;                           ///< The tokens that have a level.
  std::map<char, std::vector<Sequence>> rules_;  ///< The first of each symbol has no nonterminal.
  bool has_tail_ = false;
  bool has_operator_symbol_ = false;
};

}  // namespace agw::test
