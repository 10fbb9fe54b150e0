// Builds patterns and types.
#include "compiler/front/syntax/builder.hpp"

namespace agw::compiler::syntax {

Pattern Builder::build(Ag::PatternContext* context) {
  const Nested nested(*this, span(context->start));
  std::vector<Pattern> alternatives = build_all(context->simplePattern());
  if (alternatives.size() == 1) return std::move(alternatives.front());
  return {span(context), OrPattern{std::move(alternatives)}};
}

Pattern Builder::build(Ag::SimplePatternContext* context) {
  const Span where = span(context);
  if (context->constant()) return constant<Pattern>(context->start);
  if (context->negated) {
    auto number = constant<Pattern>(context->negated);
    if (const auto* real = std::get_if<FloatLiteral>(&number.node))
      return {where, FloatLiteral{-real->value}};
    const std::string& digits = std::get<IntLiteral>(number.node).digits;
    return {where, IntLiteral{digits == "0" ? digits : "-" + digits}};
  }
  if (auto* fields = context->fieldPatterns()) {
    return {where, ConstructorPattern{build(context->name()), build_all(fields->fieldPattern()),
                                      fields->rest != nullptr}};
  }
  if (auto* list = context->listPattern()) return {where, build(list)};
  if (auto* tuple = context->tuplePattern()) {
    std::vector<Pattern> elements = build_all(tuple->pattern());
    if (elements.size() == 1) return std::move(elements.front());
    return {where, TuplePattern{std::move(elements)}};
  }
  return variable(context->name());
}

Pattern Builder::variable(Ag::NameContext* context) {
  if (first_token(context) == "_") return {span(context), WildcardPattern{}};
  return {span(context), NamePattern{build(context)}};
}

FieldPattern Builder::build(Ag::FieldPatternContext* context) {
  return {build_optional(context->name()), build_shared(context->pattern())};
}

ListPattern Builder::build(Ag::ListPatternContext* context) {
  ListPattern list;
  for (auto* item : context->itemPattern()) {
    if (auto* element = item->pattern()) {
      (list.rest ? list.after : list.before).push_back(build(element));
    } else if (list.rest) {
      report_repeated(item, "`..`");
    } else {
      list.rest = share(item->name() ? variable(item->name()) : Pattern{span(item), WildcardPattern{}});
    }
  }
  return list;
}

Type Builder::build(Ag::TypeContext* context) {
  std::size_t marks = 0;
  for (const antlr4::Token* mark : context->marks) marks += text(span(mark)).size();
  const Nested nested(*this, span(context->start), 1 + marks);

  Span where = span(context);
  if (marks > 0) where.end = span(context->marks.front()).begin;
  Type type{where, Type::Kind::tuple, {}, build_all(context->type())};
  if (context->function) {
    type.kind = Type::Kind::function;
  } else if (context->name()) {
    type.kind = Type::Kind::named;
    type.name = build(context->name());
  } else if (type.arguments.size() == 1) {
    type = Type(std::move(type.arguments.front()));
  }

  for (const antlr4::Token* mark : context->marks) {
    for (where.end = span(mark).begin + 1; where.end <= span(mark).end; ++where.end) {
      Type optional{where, Type::Kind::optional};
      optional.arguments.push_back(std::move(type));
      type = std::move(optional);
    }
  }
  return type;
}

}  // namespace agw::compiler::syntax
