#include "compiler/front/syntax/token_parser.hpp"

#include <optional>

#include "compiler/front/syntax/parse.hpp"

namespace agw::compiler::syntax {
namespace {

/// Hands tokens that are already scanned to the parser.
class Replay : public antlr4::TokenSource {
 public:
  Replay(const Tokens& tokens, std::size_t position) : tokens_(tokens), position_(position) {}

  std::unique_ptr<antlr4::Token> nextToken() override {
    const Token& token = tokens_[position_];
    if (token.kind != Token::Kind::end) ++position_;
    auto copy = std::make_unique<antlr4::CommonToken>(token.type);
    copy->setStartIndex(token.span.begin);
    copy->setStopIndex(std::size_t{token.span.end} - 1);
    return copy;
  }

  size_t getLine() const override { return 0; }
  size_t getCharPositionInLine() override { return 0; }
  antlr4::CharStream* getInputStream() override { return nullptr; }
  std::string getSourceName() override { return {}; }
  antlr4::TokenFactory<antlr4::CommonToken>* getTokenFactory() override { return nullptr; }

 private:
  const Tokens& tokens_;
  std::size_t position_;
};

/// One decision of the grammar, at `label A = index (`, can look ahead through any nesting.
class BoundedLookahead : public antlr4::BufferedTokenStream {
 public:
  BoundedLookahead(antlr4::TokenSource* source, Span declaration)
      : BufferedTokenStream(source), declaration_(declaration) {}

  ssize_t mark() override {
    limit_ = index() + max_depth;
    return 0;
  }

  void release(ssize_t /*marker*/) override { limit_.reset(); }

  void consume() override {
    if (index() == limit_) throw TooDeep{declaration_};
    BufferedTokenStream::consume();
  }

 private:
  Span declaration_;
  std::optional<std::size_t> limit_;
};

class StopAtFirstError : public antlr4::DefaultErrorStrategy {
 public:
  void reportError(antlr4::Parser* /*parser*/, const antlr4::RecognitionException& /*error*/) override {
    throw Rejected{};
  }
  antlr4::Token* recoverInline(antlr4::Parser* /*parser*/) override { throw Rejected{}; }
  void sync(antlr4::Parser* /*parser*/) override {}
};

}  // namespace

TokenParser::TokenParser(const Tokens& tokens) : AgParser(nullptr), tokens_(tokens) {
  removeErrorListeners();
  setErrorHandler(std::make_shared<StopAtFirstError>());
  getInterpreter<antlr4::atn::ParserATNSimulator>()->setPredictionMode(antlr4::atn::PredictionMode::SLL);
}

void TokenParser::restart(std::size_t position) {
  begin_ = position;
  source_ = std::make_unique<Replay>(tokens_, position);
  stream_ = std::make_unique<BoundedLookahead>(source_.get(), tokens_[position].span);
  open_rules_.clear();
  setTokenStream(stream_.get());
}

void TokenParser::enterRule(antlr4::ParserRuleContext* context, size_t state, size_t rule) {
  // No level of nesting takes more rules than this, so the builder's exact count is what users meet first.
  constexpr std::size_t rules_per_level = 6;
  while (!open_rules_.empty() && open_rules_.back() != context->parent) open_rules_.pop_back();
  open_rules_.push_back(context);
  if (open_rules_.size() > rules_per_level * max_depth) throw TooDeep{tokens_[position()].span};
  AgParser::enterRule(context, state, rule);
}

}  // namespace agw::compiler::syntax
