// How productions name the tokens of an ANTLR grammar.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "workbench/import/antlr/syntax.hpp"

namespace agw::workbench::foreign::antlr {

class Vocabulary {
 public:
  /// Throws Abandoned if a parser grammar has a literal that no lexer rule spells.
  Vocabulary(const File& grammar, const Conversion& conversion);

  /// Whether the grammar gets `option ignore_case;`.
  bool ignores_case() const { return ignores_case_; }
  Outline::Element literal(const std::string& text, bool any_case) const;

  /// Gives a literal to a named token, unless another has it: two names for one literal are one token.
  bool claim(const Outline::Element& literal, const std::string& token);
  /// Notes a token that the scanner can give to the parser.
  void add_scanned(const std::string& token);
  bool is_scanned(const std::string& token) const { return places_.contains(token); }

  /// For a literal or a token's name in a parser rule.
  Outline::Element token(const Element& written) const;
  /// Those that the scanner can give, in their order, without the `excluded`.
  std::vector<Outline::Element> all_except(const std::vector<Sequence>& excluded) const;

  /// The names that parser rules use, be it by way of a literal, each with its first use.
  const std::vector<Name>& used() const { return used_; }
  /// The literals that no lexer rule spells and that are written only after `~`.
  std::vector<Outline::Element> only_excluded() const;

 private:
  /// A token's name or, where no rule spells it, its literal in quotes.
  std::string identity(const Element& written) const;
  void note_use(const Element& written, bool is_excluded, const File& grammar, const Conversion& conversion);

  bool any_case_;
  bool ignores_case_;
  std::map<std::string, std::string> spellers_;  ///< For a text, the first rule that is only that literal.
  std::map<std::string, std::string> owners_;  ///< For a literal in the notation, the identity of its token.
  std::map<std::string, bool> is_matched_;     ///< For each identity in a parser rule: not only after `~`.
  std::map<std::string, std::size_t> places_;  ///< For each identity, where it is in `scanned_`.
  std::vector<Outline::Element> scanned_;
  std::vector<Name> used_;
};

}  // namespace agw::workbench::foreign::antlr
