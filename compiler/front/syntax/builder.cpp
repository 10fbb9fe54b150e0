#include "compiler/front/syntax/builder.hpp"

#include <fmt/core.h>

#include "compiler/front/syntax/literal.hpp"
#include "compiler/front/syntax/parse.hpp"

namespace agw::compiler::syntax {

Builder::Nested::Nested(Builder& builder, Span span, std::size_t levels)
    : depth_(builder.depth_), levels_(levels) {
  if (depth_ + levels > max_depth) throw TooDeep{span};
  depth_ += levels;
}

Span Builder::span(const antlr4::Token* token) const {
  return {file_, TokenView::behind(token).span.begin, TokenView::behind(token).span.end};
}

Span Builder::span(const antlr4::ParserRuleContext* context) const {
  return span(context, context);
}

Span Builder::span(const antlr4::ParserRuleContext* first, const antlr4::ParserRuleContext* last) const {
  return {file_, span(first->start).begin, span(last->stop).end};
}

void Builder::report_repeated(const antlr4::ParserRuleContext* context, std::string_view what) {
  diagnostics_.error("repeated-part", span(context), fmt::format("only one {} is allowed here", what))
      .help("remove one of them");
}

Name Builder::build(Ag::NameContext* context) {
  const Span where = span(context);
  std::string_view name = text(where);
  if (name.starts_with('`')) name = name.substr(1, name.size() - 2);
  if (name.empty())
    diagnostics_.error("empty-name", where, "a name cannot be empty").help("write it between the backticks");
  return {where, std::string(name)};
}

std::vector<Name> Builder::build(Ag::NamesContext* context) {
  return build_all(context->name());
}

String Builder::build(antlr4::tree::TerminalNode* string) {
  const Span where = span(string->getSymbol());
  return {where, unescape(text(where), where, diagnostics_)};
}

Symbol Builder::build(Ag::LiteralContext* context) {
  const Span where = span(context);
  std::string_view quoted = text(where);
  const bool caseless = quoted.ends_with('i');
  if (caseless) quoted.remove_suffix(1);
  return {where, caseless ? Symbol::Kind::caseless_literal : Symbol::Kind::literal,
          unescape(quoted, where, diagnostics_)};
}

Symbol Builder::build(Ag::SymbolContext* context) {
  if (auto* name = context->name()) return {span(context), Symbol::Kind::name, build(name).text};
  return build(context->literal());
}

template <typename Node>
Node Builder::constant(const antlr4::Token* token) {
  const Span where = span(token);
  const std::string_view written = text(where);
  switch (token->getType()) {
    case Ag::INT:
      return {where, IntLiteral{decimal_digits(written)}};
    case Ag::FLOAT:
      return {where, FloatLiteral{float_value(written, where, diagnostics_)}};
    case Ag::STRING:
      return {where, StringLiteral{unescape(written, where, diagnostics_)}};
    default:
      if (written == "none") return {where, NoneLiteral{}};
      return {where, BoolLiteral{written == "true"}};
  }
}

template Expression Builder::constant<Expression>(const antlr4::Token* token);
template Pattern Builder::constant<Pattern>(const antlr4::Token* token);

}  // namespace agw::compiler::syntax
