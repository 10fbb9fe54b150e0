// The generated parser, set up to read one declaration at a time and to stop at its first error.
#pragma once

#include <AgParser.h>

#include <memory>
#include <vector>

#include "compiler/front/syntax/token.hpp"

namespace agw::compiler::syntax {

/// Thrown by a rule that meets a syntax error.
struct Rejected {};

/// Thrown where the nesting passes `max_depth`.
struct TooDeep {
  Span span;
};

/// Its rules throw Rejected or TooDeep. They print nothing, and never try to recover.
class TokenParser : public generated::AgParser {
 public:
  explicit TokenParser(const Tokens& tokens);

  /// Frees the last parse tree, and makes the next rule start at token `position`.
  void restart(std::size_t position);

  /// The first token that has not been taken.
  std::size_t position() const { return begin_ + stream_->index(); }

  void enterRule(antlr4::ParserRuleContext* context, size_t state, size_t rule) override;

 private:
  const Tokens& tokens_;
  std::size_t begin_ = 0;
  std::unique_ptr<antlr4::TokenSource> source_;
  std::unique_ptr<antlr4::BufferedTokenStream> stream_;
  std::vector<const antlr4::tree::ParseTree*> open_rules_;
};

}  // namespace agw::compiler::syntax
