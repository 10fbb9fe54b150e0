// A naive model of context-free grammars, which shares no code with the transformations: it lists short
// sentences, and tells forms by their definitions.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "tests/support/dice.hpp"

namespace agw::test {

struct BareRules {
  struct Rule {
    std::string left;
    std::vector<std::string> right;  ///< A terminal is one letter between quotes.
  };

  std::string start;
  std::vector<Rule> rules;

  /// Rich in empty rules, unit rules and left recursion.
  static BareRules random(Dice& dice);
  /// Throws if the text is no valid grammar.
  static BareRules read(const std::string& text);

  std::string text() const;
  std::set<std::string> sentences(std::size_t longest) const;

  bool has_left_recursion() const;
  bool has_cycle() const;
  /// Apart from one for a start symbol that is on no right side.
  bool has_empty_rule() const;
  bool is_in_chomsky_form() const;
  bool is_in_greibach_form() const;
};

}  // namespace agw::test
