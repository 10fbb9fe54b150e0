// Reads the symbols, precedence levels and rules of a Bison grammar, and warns of the rest.
#pragma once

#include <optional>

#include "workbench/import/conversion.hpp"

namespace agw::workbench::foreign::bison {

using SymbolId = Id<struct BisonSymbolTag>;

/// A token has a name, a spelling or both.
struct Symbol {
  std::string name;
  std::string spelling;     ///< The value of a character literal, a string or a name's alias.
  std::string description;  ///< The alias of a character literal.
  Span span;                ///< Where it first occurs.
  std::string comment;
  bool is_token = false;
  bool is_character = false;
  bool is_end_of_file = false;
  bool has_level = false;
};

struct Production {
  SymbolId left;
  Span left_span;
  std::vector<SymbolId> right;
  /// For each action in the middle of the rule, how many symbols stand before it.
  std::vector<std::size_t> inner_actions;
  SymbolId precedence;
  Span span;
  std::string comment_above;
  std::string comment_after;
};

struct Level {
  std::string directive;
  std::vector<SymbolId> symbols;
  std::string comment;
};

struct File {
  std::string heading;
  Name start;
  IdVector<SymbolId, Symbol> symbols;
  SymbolId error;
  std::vector<Level> levels;
  std::vector<Production> productions;

  // These settings decide which parses Bison finds. Each has a place if it is in force.
  std::optional<Span> glr;
  std::optional<Span> beyond_lalr;  ///< An `lr.type` of `ielr` or `canonical-lr`.
  std::optional<Span> no_default_precedence;
  std::optional<Span> expected_conflicts;
};

File read_file(const Conversion& conversion);

}  // namespace agw::workbench::foreign::bison
