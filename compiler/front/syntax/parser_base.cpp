#include "compiler/front/syntax/parser_base.hpp"

#include "compiler/front/syntax/known_decisions.hpp"
#include "compiler/front/syntax/parse.hpp"
#include "compiler/front/syntax/token_cursor.hpp"

namespace agw::compiler::syntax {
namespace {

class StopAtFirstError : public antlr4::DefaultErrorStrategy {
 public:
  void reportError(antlr4::Parser* /*parser*/, const antlr4::RecognitionException& /*error*/) override {
    throw Rejected{};
  }
  antlr4::Token* recoverInline(antlr4::Parser* /*parser*/) override { throw Rejected{}; }
  void reportMatch(antlr4::Parser* /*parser*/) override {}
  void sync(antlr4::Parser* /*parser*/) override {}
};

TokenCursor& cursor_of(antlr4::TokenStream* input) {
  return *static_cast<TokenCursor*>(input);
}

}  // namespace

void TreeStore::clear() {
  for (antlr4::tree::ParseTree* node : nodes_) node->~ParseTree();
  nodes_.clear();
  used_ = 0;
}

void* TreeStore::take(std::size_t bytes) {
  constexpr std::size_t block_bytes = 16 << 10;
  const std::size_t room = block_bytes - used_ % block_bytes;
  if (bytes > room) used_ += room;
  if (used_ == blocks_.size() * block_bytes) blocks_.emplace_back(new std::byte[block_bytes]);
  void* const place = &blocks_[used_ / block_bytes][used_ % block_bytes];
  used_ += bytes;
  return place;
}

void TreeStore::keep(antlr4::tree::ParseTree* node) {
  nodes_.push_back(node);
}

ParserBase::ParserBase(antlr4::TokenStream* input) : Parser(input) {
  _errHandler = std::make_shared<StopAtFirstError>();
}

void ParserBase::enterRule(antlr4::ParserRuleContext* context, std::size_t state, std::size_t rule) {
  // No level of nesting takes more rules than this, so the builder's exact count is what users meet first.
  constexpr std::size_t rules_per_level = 6;
  TokenCursor& cursor = cursor_of(_input);
  if (depth_ == rules_per_level * max_depth) throw TooDeep{cursor.token().span};
  ++depth_;

  auto* const phrase = static_cast<Phrase*>(context);
  phrase->rule = rule;
  phrase->start = cursor.LT(1);
  if (auto* const parent = static_cast<Phrase*>(_ctx)) {
    (parent->last_part != nullptr ? parent->last_part->next : parent->first_part) = phrase;
    parent->last_part = phrase;
    ++parent->child_count;
  }
  _ctx = phrase;
  setState(state);
}

void ParserBase::exitRule() {
  --depth_;
  _ctx->stop = cursor_of(_input).LT(-1);
  setState(_ctx->invokingState);
  _ctx = static_cast<Phrase*>(_ctx->parent);
}

antlr4::Token* ParserBase::match(std::size_t type) {
  if (cursor_of(_input).token().type != type) throw Rejected{};
  return consume();
}

antlr4::Token* ParserBase::consume() {
  TokenCursor& cursor = cursor_of(_input);
  antlr4::Token* const taken = cursor.LT(1);
  const Token::Kind kind = cursor.token().kind;
  if (kind == Token::Kind::string || kind == Token::Kind::number || kind == Token::Kind::regex)
    _ctx->addChild(_tracker.createInstance<antlr4::tree::TerminalNodeImpl>(taken));
  ++static_cast<Phrase*>(_ctx)->child_count;
  cursor.consume();
  return taken;
}

std::size_t ParserBase::adaptivePredict(antlr4::TokenStream* input, std::size_t decision,
                                        antlr4::ParserRuleContext* context) {
  thread_local KnownDecisions known;
  TokenCursor& cursor = cursor_of(input);
  if (const std::size_t alternative = known.find(decision, &cursor.token())) return alternative;

  auto* const simulator = Parser::getInterpreter<antlr4::atn::ParserATNSimulator>();
  const std::size_t alternative = simulator->adaptivePredict(input, decision, context);
  known.add(decision, cursor.looked_at(), alternative);
  return alternative;
}

}  // namespace agw::compiler::syntax
