// Shapes of expression for which both back ends have shorter code.
#pragma once

#include "compiler/forms/expression/expression.hpp"

namespace agw::compiler {

/// `if operand 0 then false else true`.
inline bool is_negation(const Expression& expression) {
  const auto is = [](const Expr& branch, bool truth) {
    return branch->kind == ExprKind::constant && branch->value.word() == Value::boolean(truth).word();
  };
  return expression.kind == ExprKind::conditional && expression.type == expression.operands[0]->type &&
         is(expression.operands[1], false) && is(expression.operands[2], true);
}

/// A piece of the input. A number can be read from it without making a string first.
inline bool is_input_text(const Expression& expression) {
  return expression.kind == ExprKind::from_input && expression.place() == Place::text;
}

/// A call of `source`, whose operands are any two ints.
inline bool is_source(const Expression& expression) {
  return expression.kind == ExprKind::from_input && expression.place() == Place::source;
}

}  // namespace agw::compiler
