// The tokens of a grammar file, in a form that needs no ANTLR header.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "compiler/source/diagnostics.hpp"

namespace agw::compiler::syntax {

struct Token {
  enum class Kind : std::uint8_t {
    name,  ///< Includes the keywords that are not reserved.
    reserved,
    number,
    string,
    regex,
    punctuation,
    end,
    unclosed_string,
    unclosed_name,
    unclosed_regex,
    unclosed_comment,
    single_quoted,
    stray,
  };

  std::size_t type = 0;  ///< As the generated parser numbers it.
  std::string_view text;
  Span span;
  std::uint32_t column = 0;  ///< In bytes, from 0.
  Kind kind = Kind::end;
  bool starts_line = false;

  /// Every token is asked this many times. Written so, it is a few comparisons even in a cold build.
  template <std::size_t Size>
  [[gnu::always_inline]] bool is(const char (&spelling)[Size]) const {
    return text.size() == Size - 1 && text.front() == spelling[0] && (Size == 2 || text == spelling);
  }
  bool is(std::string_view spelling) const { return text == spelling; }
  bool is_malformed() const { return kind > Kind::end; }
};

/// The last one is always of the kind `end`.
using Tokens = std::vector<Token>;

/// Reports `#` comments and leaves them out. Anything else that is malformed becomes a token.
Tokens tokenize(const Sources& sources, Span span, Diagnostics& diagnostics);

/// The words that can open a declaration.
const std::vector<std::string>& declaration_keywords();
bool is_declaration_keyword(const Token& token);

/// A `;` that takes no room in the text, to stand in for one that the author forgot.
Token semicolon_after(const Token& token);

}  // namespace agw::compiler::syntax
