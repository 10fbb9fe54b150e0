// Shows ANTLR's parser tokens that are already scanned, and bounds how far it looks ahead in them.
#pragma once

#include <antlr4-runtime.h>

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "compiler/front/syntax/parse.hpp"
#include "compiler/front/syntax/token.hpp"

namespace agw::compiler::syntax {

/// Thrown by a rule that meets a syntax error.
struct Rejected {};

/// Thrown where the nesting passes `max_depth`.
struct TooDeep {
  Span span;
};

/// One of our tokens, as ANTLR's.
class TokenView final : public antlr4::Token {
 public:
  explicit TokenView(const syntax::Token& token) : token_(&token) {}

  /// Every token of a parse tree is a view.
  static const syntax::Token& behind(const antlr4::Token* view) {
    return *static_cast<const TokenView*>(view)->token_;
  }

  size_t getType() const override { return token_->type; }
  size_t getStartIndex() const override { return token_->span.begin; }
  size_t getStopIndex() const override { return std::size_t{token_->span.end} - 1; }
  std::string getText() const override { return std::string(token_->text); }
  std::string toString() const override { return getText(); }
  size_t getChannel() const override { return DEFAULT_CHANNEL; }
  size_t getLine() const override { return 0; }
  size_t getCharPositionInLine() const override { return 0; }
  size_t getTokenIndex() const override { return 0; }
  antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  antlr4::CharStream* getInputStream() const override { return nullptr; }

 private:
  const syntax::Token* token_;
};

class TokenCursor final : public antlr4::TokenStream {
 public:
  explicit TokenCursor(const Tokens& tokens)
      : tokens_(tokens), views_(tokens.begin(), tokens.end()), last_(tokens.size() - 1) {}

  /// A declaration starts at `position`.
  void restart(std::size_t position) { begin_ = position_ = position; }

  std::size_t position() const { return position_; }
  const Token& token() const { return tokens_[position_]; }
  /// The tokens that the latest decision has read.
  std::span<const Token> looked_at() const { return {&token(), furthest_ + 1 - position_}; }

  /// The next token is number 1, and the one before it -1.
  antlr4::Token* LT(ssize_t number) override {
    if (number < 0) return position_ - begin_ < std::size_t(-number) ? nullptr : &views_[position_ + number];
    return &views_[ahead(number)];
  }
  size_t LA(ssize_t number) override { return tokens_[ahead(number)].type; }

  void consume() override {
    if (position_ == limit_) throw TooDeep{tokens_[begin_].span};
    furthest_ = position_ = ahead(2);
  }

  /// A decision begins. One of the grammar's, at `label A = index (`, can look ahead through any nesting.
  ssize_t mark() override {
    furthest_ = position_;
    limit_ = position_ + max_depth;
    return 0;
  }
  void release(ssize_t /*marker*/) override { limit_ = SIZE_MAX; }

  size_t index() override { return position_; }
  void seek(size_t index) override { position_ = index; }
  size_t size() override { return tokens_.size(); }
  antlr4::Token* get(size_t index) const override { return &views_[index]; }

  // Only ANTLR's own messages would need these.
  antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  std::string getSourceName() const override { return {}; }
  std::string getText() override { return {}; }
  std::string getText(const antlr4::misc::Interval& /*interval*/) override { return {}; }
  std::string getText(antlr4::RuleContext* /*context*/) override { return {}; }
  std::string getText(antlr4::Token* /*start*/, antlr4::Token* /*stop*/) override { return {}; }

 private:
  std::size_t ahead(ssize_t number) const { return std::min(position_ + number - 1, last_); }

  const Tokens& tokens_;
  mutable std::vector<TokenView> views_;  ///< ANTLR takes no constant token.
  std::size_t last_;
  std::size_t begin_ = 0;
  std::size_t position_ = 0;
  std::size_t furthest_ = 0;
  std::size_t limit_ = SIZE_MAX;
};

}  // namespace agw::compiler::syntax
