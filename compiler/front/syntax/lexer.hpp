// Cuts the text of a grammar into tokens, with ANTLR's lexer and the moves that it has been seen to make.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>

namespace agw::compiler::syntax {

struct Lexeme {
  std::size_t type = 0;  ///< As the generated parser numbers it.
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

/// ANTLR builds its automaton as the input asks for it, and takes a lock and a hash for each character. Each
/// thread therefore copies the moves that it sees into a plain table, and leaves to ANTLR only the tokens
/// that need another move.
class Lexer {
 public:
  Lexer(std::string_view text, std::size_t position);
  ~Lexer();

  /// Skips spaces and comments. `pattern_may_start` tells whether a `/` opens a pattern, or divides.
  Lexeme next(bool pattern_may_start);

 private:
  struct Generated;

  Lexeme ask_antlr(bool pattern_may_start);

  std::string_view text_;
  std::size_t position_;
  std::unique_ptr<Generated> generated_;  ///< Made when it is first needed.
};

/// The type of the lexeme at the end of the text.
inline constexpr std::size_t end_of_text = SIZE_MAX;

}  // namespace agw::compiler::syntax
