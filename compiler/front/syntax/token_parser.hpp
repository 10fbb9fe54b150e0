// The generated parser, set up to read one declaration at a time and to stop at its first error.
#pragma once

#include <AgParser.h>

#include "compiler/front/syntax/token_cursor.hpp"

namespace agw::compiler::syntax {

/// Its rules throw Rejected or TooDeep. They print nothing, and never try to recover.
class TokenParser : public generated::AgParser {
 public:
  explicit TokenParser(const Tokens& tokens);

  /// Frees the last parse tree, and makes the next rule start at token `position`.
  void restart(std::size_t position);

  /// The first token that has not been taken.
  std::size_t position() const { return cursor_.position(); }

 private:
  TokenCursor cursor_;
};

}  // namespace agw::compiler::syntax
