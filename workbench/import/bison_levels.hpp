// Converts the precedence levels of a Bison grammar, and says which `%prec` each production needs.
#pragma once

#include <optional>

#include "workbench/import/bison_reader.hpp"
#include "workbench/write/notation.hpp"

namespace agw::workbench::foreign::bison {

/// Bison has two things that the language lacks: a `%precedence` level, which has no associativity, and a
/// production with no level although its last token has one. Both leave a conflict open, and then the parser
/// shifts. So the first becomes `right`, and the second gets a level below all others.
class LevelConverter {
 public:
  /// `elements` has what is written for each symbol, and `used` marks those that stand in a production.
  LevelConverter(const File& file, const IdVector<SymbolId, Outline::Element>& elements,
                 const std::vector<bool>& used, NameSupply& names, Conversion& conversion);

  /// What follows `%prec`, if the production needs one.
  std::optional<Outline::Element> precedence_of(const Production& production) const;

  /// Whether the written levels choose a shift where Bison's leave the conflict open. `token_level` counts
  /// the written levels from 1.
  bool settles_open_conflict(const Production& production, std::size_t token_level) const;

 private:
  void add_level(const Level& level, const std::vector<bool>& needed, Conversion& conversion);
  SymbolId last_token(const Production& production) const;
  /// The token whose level Bison gives the production. Absent if it has no level.
  SymbolId ranking_token(const Production& production) const;
  bool lacks_level_of_last_token(const Production& production) const;

  const File& file_;
  const IdVector<SymbolId, Outline::Element>& elements_;
  std::string lowest_;  ///< The name of the level below all others, if a production needs it.
  IdVector<SymbolId, std::size_t>
      unassociative_level_;  ///< Its written level if that was a `%precedence`, or 0.
};

}  // namespace agw::workbench::foreign::bison
