// Finds where a declaration with a syntax error went wrong, and where the next one starts.
#pragma once

#include <optional>

#include "compiler/front/syntax/reach.hpp"
#include "compiler/front/syntax/token.hpp"

namespace agw::compiler::syntax {

/// Positions are indices of tokens.
struct Failure {
  Goal goal = Goal::declaration;
  std::size_t begin = 0;
  Reach reach;                          ///< It stops at the token to blame.
  std::size_t resume = 0;               ///< Where the next declaration starts; after `begin`.
  std::optional<std::size_t> unclosed;  ///< The innermost open bracket, if nothing closes it.

  /// The declaration breaks off where the next one, or the end, comes.
  bool is_cut_short() const { return reach.stop == resume; }
};

/// Studies the goal that starts at `begin`, which the parser has rejected.
Failure locate_failure(const Tokens& tokens, std::size_t begin, Goal goal);

/// The start of the first declaration from `from` on, when the one that starts at `begin` is given up.
std::size_t next_declaration(const Tokens& tokens, std::size_t begin, std::size_t from);

/// Keywords can be symbols, so without a `;` a list of symbols swallows a declaration such as `left "*";`.
/// Finds the first unindented keyword at which the valid declaration from `begin` to `end` splits in two.
std::optional<std::size_t> swallowed_declaration(const Tokens& tokens, std::size_t begin, std::size_t end);

/// `)` for `(`, and so on. Empty for a token that opens nothing.
std::string_view closing_bracket(const Token& token);

}  // namespace agw::compiler::syntax
