#include "compiler/front/typing/operators.hpp"

#include <fmt/core.h>

#include "compiler/forms/expression/primitive.hpp"
#include "compiler/front/typing/overloads.hpp"
#include "compiler/front/typing/records.hpp"
#include "compiler/front/typing/widen.hpp"

namespace agw::compiler::typing {
namespace {

using Operator = syntax::BinaryOperator;

Expr apply_fallback(Environment& environment, const Expr& option, const Expr& fallback, Expected expected) {
  TypeLattice& types = environment.types;
  if (option->type == types.unknown) return option;
  if (types.kind(option->type) != TypeKind::option) {
    environment.diagnostics
        .error("needless-fallback", option->span,
               fmt::format("`??` needs an optional value, but this is {}", types.quoted(option->type)))
        .help(option->primitive == &primitive("map_at")
                  ? "for a key that may be missing, write `get(m, k) ?? ...`"
                  : "it is never `none`: remove the `??`");
    return environment.invalid();
  }
  return share(environment.program, option, "option", [&](const Expr& leaf) {
    Expr content = build::with_span(build::field(leaf, 0, types.argument(option->type)), option->span);
    if (expected.required) content = coerce(environment, content, expected.type);
    std::vector<Expr> branches{content, fallback};
    unite(environment, branches, "sides of `??`");
    return build::conditional(build::has_tag(types.table, leaf, build::some_tag), branches[0], branches[1]);
  });
}

/// What one operand of `op` suggests for the other.
Expected hint_from(Elaborator& elaborator, Operator op, TypeId known, bool known_is_left) {
  TypeLattice& types = elaborator.types;
  if (op != Operator::in) return {known};
  if (known_is_left) return {types.list_of(known)};
  return types.table[known].arguments.empty() ? Expected{} : Expected{types.argument(known)};
}

}  // namespace

Expr elaborate_unary(Elaborator& elaborator, const syntax::UnaryExpression& unary, Span span) {
  if (unary.op == syntax::UnaryOperator::logical_not) {
    return build::negation(elaborator.check(*unary.operand, elaborator.types.boolean));
  }
  return apply_builtin(elaborator.environment, "-", {elaborator.elaborate(*unary.operand)}, span);
}

Expr elaborate_binary(Elaborator& elaborator, const syntax::BinaryExpression& binary, Expected expected) {
  const Operator op = binary.op;
  if (op == Operator::fallback) {
    const Expr option = elaborator.elaborate(*binary.left, {expected.type});
    const Expr fallback = elaborator.elaborate(
        *binary.right, expected.type ? expected : elaborator.expected_part({option->type}, TypeKind::option));
    return apply_fallback(elaborator.environment, option, fallback, expected);
  }

  const bool keeps_type = op == Operator::concatenate || op == Operator::bar || op == Operator::ampersand ||
                          op == Operator::subtract;
  const Expected hint{keeps_type ? expected.type : TypeId()};
  Expr left;
  Expr right;
  if (is_ambiguous_constructor(elaborator, *binary.left)) {
    right = elaborator.elaborate(*binary.right);
    left = elaborator.elaborate(*binary.left, hint_from(elaborator, op, right->type, false));
  } else {
    left = elaborator.elaborate(*binary.left, hint);
    right =
        elaborator.elaborate(*binary.right, hint.type ? hint : hint_from(elaborator, op, left->type, true));
  }
  return apply_operator(elaborator.environment, op, left, right, binary.operator_span);
}

Expr elaborate_index(Elaborator& elaborator, const syntax::IndexExpression& indexing, Span span) {
  const Expr object = elaborator.elaborate(*indexing.object);
  const Expr index =
      elaborator.elaborate(*indexing.index, elaborator.expected_part({object->type}, TypeKind::map));
  return apply_builtin(elaborator.environment, "[]", {object, index}, span);
}

Expr apply_operator(Environment& environment, Operator op, const Expr& left, const Expr& right, Span span) {
  if (op == Operator::fallback) return apply_fallback(environment, left, right, {});
  if (op != Operator::logical_and && op != Operator::logical_or) {
    return apply_builtin(environment, syntax::spelling(op), {left, right}, span);
  }
  const Expr first = coerce(environment, left, environment.types.boolean);
  const Expr second = coerce(environment, right, environment.types.boolean);
  return op == Operator::logical_and ? build::both(first, second) : build::either(first, second);
}

}  // namespace agw::compiler::typing
