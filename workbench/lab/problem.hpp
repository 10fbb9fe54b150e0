// What every algorithm of the laboratory is given: plain rules with readable names, and the tokens.
#pragma once

#include "compiler/middle/analysis/derivable.hpp"
#include "workbench/lab/trace.hpp"

namespace agw::workbench::lab {

/// A place between two tokens. 0 is before the first.
using Position = std::uint32_t;

struct Problem {
  Problem(const Compiled& source, const Input& text, const TraceOptions& chosen);

  Position length() const { return static_cast<Position>(tokens.size()); }
  const std::string& name(SymbolId symbol) const { return grammar.symbols[symbol].name; }
  bool is_terminal(SymbolId symbol) const { return grammar.symbols[symbol].is_terminal(); }

  /// All the terminals that the token after a position can be. None at the end.
  std::span<const SymbolId> terminals_at(Position position) const;
  bool matches(SymbolId terminal, Position position) const;

  /// False for the empty rule of a `~` or a `%not` that fails at a position.
  bool applies(RuleId rule, Position position) const;

  /// The text of the token after a position, in quotes.
  std::string quoted_token(Position position) const;

  /// `S → "a" • S`, or `S → ε`.
  std::string production(RuleId rule, std::optional<std::size_t> dot = {}) const;

  /// `A ⇒ B ⇒ A`, for a path through a graph over the symbols.
  std::string path_text(const std::vector<std::uint32_t>& path) const;

  const Compiled& compiled;
  const Input& input;
  const TraceOptions& options;
  Core grammar;  ///< Every symbol has a name of its own.
  Derivable derivable;
  IdVector<SymbolId, std::vector<RuleId>> rules_of;
  std::vector<Token> tokens;  ///< Without the end of input.
};

/// `left → right`, with a bullet at `dot`.
std::string dotted_text(const std::string& left, const std::vector<std::string>& right,
                        std::optional<std::size_t> dot);

}  // namespace agw::workbench::lab
