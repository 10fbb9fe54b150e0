// Builds the expressions that hold no operator at their top: names, calls, collections and `match`.
#include "compiler/front/syntax/builder.hpp"

namespace agw::compiler::syntax {

Expression Builder::build(Ag::PrimaryContext* context) {
  const Span where = span(context);
  if (context->constant()) return constant<Expression>(context->start);
  if (auto* name = context->name()) return {where, NameExpression{build(name)}};
  if (auto* parentheses = context->parentheses()) return build(parentheses);
  if (auto* brackets = context->brackets()) return build(brackets);
  if (auto* braces = context->braces()) return build(braces);
  if (auto* match = context->matchExpression()) {
    return {where, MatchExpression{build_shared(match->expression()), build_all(match->arm())}};
  }
  return {where, SelfExpression{}};
}

Expression Builder::build(Ag::ParenthesesContext* context) {
  const auto elements = context->expression();
  if (elements.size() == 1) return build(elements.front());
  const Nested nested(*this, span(context->start));
  return {span(context), TupleExpression{build_all(elements)}};
}

Expression Builder::build(Ag::BracketsContext* context) {
  if (auto* clauses = context->clauses()) {
    return {span(context), Comprehension{Comprehension::Kind::list, nullptr,
                                         build_shared(context->expression(0)), clauses_of(clauses)}};
  }
  return {span(context), ListExpression{build_all(context->expression())}};
}

Expression Builder::build(Ag::BracesContext* context) {
  const Span where = span(context);
  const auto entries = context->entry();
  const bool is_map = context->emptyMap || (!entries.empty() && entries.front()->value);
  if (auto* clauses = context->clauses()) {
    const ExpressionPtr first = build_shared(entries.front()->key);
    if (!is_map) return {where, Comprehension{Comprehension::Kind::set, nullptr, first, clauses_of(clauses)}};
    return {where, Comprehension{Comprehension::Kind::map, first, build_shared(entries.front()->value),
                                 clauses_of(clauses)}};
  }

  SetExpression set;
  MapExpression map;
  for (auto* entry : entries) {
    if (is_map != (entry->value != nullptr)) {
      diagnostics_
          .error("mixed-entries", span(entry),
                 is_map ? "this entry of a map has no value" : "an element of a set cannot have a value")
          .help("a set is written `{a, b}`, and a map `{key: value, key: value}`");
      break;
    }
    if (is_map) {
      map.entries.push_back({build_shared(entry->key), build_shared(entry->value)});
    } else {
      set.elements.push_back(build(entry->key));
    }
  }
  if (is_map) return {where, std::move(map)};
  return {where, std::move(set)};
}

Expression Builder::call(Expression callee, bool is_bare_name, Ag::ArgumentsContext* context, Span where) {
  std::vector<Argument> arguments = build_all(context->argument());
  ExpressionPtr base = context->base() ? build_shared(context->base()->expression()) : nullptr;
  if (!is_bare_name)
    return {where, ApplyExpression{share(std::move(callee)), std::move(arguments), std::move(base)}};
  return {where,
          CallExpression{std::get<NameExpression>(callee.node).name, std::move(arguments), std::move(base)}};
}

LambdaParameter Builder::build(Ag::LambdaParameterContext* context) {
  return {build(context->name()), build_shared(context->type())};
}

Argument Builder::build(Ag::ArgumentContext* context) {
  return {build_optional(context->name()), build_shared(context->expression())};
}

std::vector<Clause> Builder::clauses_of(Phrase* context) {
  // Each clause runs inside the one before it.
  const Nested nested(*this, span(context->start), context->child_count - 1);
  std::vector<Clause> clauses;
  for (Phrase* part = context->first_part; part != nullptr; part = part->next) {
    if (auto* loop = part->as<Ag::ForClauseContext>()) {
      clauses.push_back({span(loop), build(loop->pattern()), build_shared(loop->expression())});
    } else if (auto* filter = part->as<Ag::IfClauseContext>()) {
      clauses.push_back({span(filter), std::nullopt, build_shared(filter->expression())});
    }
  }
  return clauses;
}

MatchArm Builder::build(Ag::ArmContext* context) {
  return {build(context->pattern()), build_shared(context->guard), build_shared(context->value)};
}

}  // namespace agw::compiler::syntax
