// Finds the round, square and curly brackets of a text that are never closed, for the note of an error.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {

class BracketMatcher {
 public:
  struct Unclosed {
    Token opening;
    std::string_view closing;      ///< The name of the token that it lacks.
    std::size_t until = SIZE_MAX;  ///< Where a bracket around it closes.
  };

  explicit BracketMatcher(const Tables& tables);

  /// Give it the tokens in order, and then call `finish`.
  void take(const Token& token) {
    if (roles_[token.kind] != none) take_bracket(token);
  }
  void finish();

  /// The last one before the offset, if it is still open there.
  const Unclosed* unclosed_at(std::size_t offset) const;

 private:
  /// Each opening bracket is followed by its closing one.
  static constexpr std::array<std::string_view, 6> names{"\"(\"", "\")\"", "\"[\"",
                                                         "\"]\"", "\"{\"", "\"}\""};
  static constexpr std::uint8_t none = names.size();

  void take_bracket(const Token& token);
  void give_up_innermost(std::size_t until);

  std::vector<std::uint8_t> roles_;  ///< For each kind, its place among the names.
  std::vector<Token> open_;
  std::array<std::size_t, names.size()> open_counts_{};
  std::vector<Unclosed> unclosed_;
};

}  // namespace agw::detail
