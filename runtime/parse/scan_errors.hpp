// Words what the scanner knows about an error: why a text is no token, and what was left open.
#pragma once

#include "agw/detail/parse/outcome.hpp"
#include "agw/detail/scan/scanner.hpp"
#include "agw/detail/value/input.hpp"
#include "runtime/engine/tables/tables.hpp"
#include "runtime/parse/bracket_matcher.hpp"

namespace agw::detail {

/// A piece of the input as a string literal, cut short if it is long.
std::string quote_input(std::string_view text);

/// Scans the whole input once, for all its errors. They are asked about from left to right.
class ScanErrors {
 public:
  ScanErrors(const Tables& tables, const Input& input, CloseToken close, SyntaxContext* syntax = nullptr);

  /// The error for a token that lacks its end, or for an indentation. It stands where the token opens.
  std::optional<Error> find_malformed(const Token& unexpected);

  /// Moves the error to where a mode opens, or adds a note, if something that is left open may be its cause.
  void blame_opening(const Token& unexpected, Error& error) const;

  /// The words of the input that are no token, each listed once.
  std::vector<std::string> unknown_words() const;

 private:
  void blame_bracket(const Token& unexpected, bool at_end, Error& error) const;
  const ScanFault* fault_of(const Token& token) const;
  std::optional<Error> find_broken(const Token& start, std::uint32_t mode);
  std::optional<Error> find_unfinished_fallback(const Token& unexpected);
  Error describe(const Token& token, const ScanFault& fault) const;
  Error lexical_error(const Token& token, std::string message) const;
  std::string quote(const Token& token) const { return quote_input(input_.view(token.begin, token.end)); }
  std::string place(std::size_t offset) const;

  const Tables& tables_;
  const Input& input_;
  ScanLog log_;
  std::size_t last_end_ = 0;      ///< Of the last token that has any text.
  std::size_t broken_until_ = 0;  ///< The end of the last broken token that has been described.
  BracketMatcher brackets_;
};

}  // namespace agw::detail
