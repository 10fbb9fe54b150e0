// Gives a flat chain of operators its shape, by precedence climbing (Richards and Whitby-Strevens 1979).
#include <utility>

#include "compiler/front/syntax/builder.hpp"

namespace agw::compiler::syntax {

Expression Builder::build(Ag::ExpressionContext* context) {
  const auto operators = context->anyOperator();
  return shape({context->operand(), {operators.begin(), operators.end()}});
}

Expression Builder::build(Ag::ExpressionBeforeInContext* context) {
  const auto operators = context->binaryOperator();
  return shape({context->operand(), {operators.begin(), operators.end()}});
}

Expression Builder::shape(Chain chain) {
  // Whatever the shape, no operand lies under more operators than the chain has.
  std::size_t levels = chain.operators.size();
  for (auto* operand : chain.operands) levels += operand->prefix().size();
  const Nested nested(*this, span(chain.operands.front()->start), levels);
  return climb(chain, Binding::conditional);
}

/// Takes an operand, and every operator after it that binds at least as tightly as `loosest`.
Expression Builder::climb(Chain& chain, Binding loosest) {
  const std::uint32_t begin = span(chain.part->start).begin;
  Expression left = prefixed(chain);
  bool compared = false;
  while (chain.operand < chain.operators.size()) {
    const Span operator_span = span(chain.operators[chain.operand]);
    const BinaryOperator op = binary_operator(chain.operators[chain.operand]);
    const Binding level = binding(op);
    if (level < loosest) break;
    if (std::exchange(compared, level == Binding::comparison) && compared) {
      diagnostics_.error("chained-comparison", operator_span, "comparisons cannot be chained")
          .help("write `a < b && b < c`, or put one comparison in parentheses");
    }

    chain.part = chain.operands[++chain.operand]->first_part;
    const auto tighter = static_cast<Binding>(static_cast<int>(level) + 1);
    ExpressionPtr right = share(climb(chain, level == Binding::fallback ? level : tighter));
    const Span where{file_, begin, span(chain.operands[chain.operand]).end};
    left = {where, BinaryExpression{op, operator_span, share(std::move(left)), std::move(right)}};
  }
  return left;
}

Expression Builder::prefixed(Chain& chain) {
  auto* operand = chain.operands[chain.operand];
  auto* prefix = chain.part->as<Ag::PrefixContext>();
  if (!prefix) return suffixed(operand);

  chain.part = prefix->next;
  auto* conditional = prefix->ifPrefix();
  auto* let = prefix->letPrefix();
  auto* lambda = prefix->lambdaPrefix();
  ExpressionPtr body =
      share(climb(chain, conditional || let || lambda ? Binding::conditional : Binding::unary));
  const Span where = span(prefix, chain.operands[chain.operand]);
  if (conditional) {
    return {where,
            IfExpression{build_shared(conditional->condition), build_shared(conditional->value), body}};
  }
  if (lambda) return {where, LambdaExpression{build_all(lambda->lambdaParameter()), body}};
  if (let) {
    return {where, LetExpression{build_shared(let->pattern()), build_shared(let->type()),
                                 build_shared(let->expressionBeforeIn()), body}};
  }
  return {where, UnaryExpression{
                     first_token(prefix) == "-" ? UnaryOperator::negate : UnaryOperator::logical_not, body}};
}

Expression Builder::suffixed(Ag::OperandContext* context) {
  auto* primary = context->primary();
  const auto suffixes = context->suffix();
  const bool calls_name = primary->name() && !suffixes.empty() && suffixes.front()->arguments();
  const Nested nested(*this, span(primary->start),
                      suffixes.size() + (primary->parentheses() || calls_name ? 0 : 1));
  Expression result = build(primary);
  for (auto* suffix : suffixes) {
    if (auto* arguments = suffix->arguments()) {
      result =
          call(std::move(result), calls_name && suffix == suffixes.front(), arguments, span(primary, suffix));
      continue;
    }
    const ExpressionPtr object = share(std::move(result));
    if (auto* field = suffix->name()) {
      result = {span(primary, suffix), FieldExpression{object, build(field)}};
    } else {
      result = {span(primary, suffix), IndexExpression{object, build_shared(suffix->expression())}};
    }
  }
  return result;
}

BinaryOperator Builder::binary_operator(antlr4::ParserRuleContext* context) {
  if (const auto op = operator_spelled(text(span(context)))) return *op;
  diagnostics_.error("split-operator", span(context), "`>=` is written without a space");
  return BinaryOperator::greater_equal;
}

}  // namespace agw::compiler::syntax
