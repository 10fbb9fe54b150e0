#include "compiler/forms/grammar/combine.hpp"

#include <utility>

#include "compiler/forms/expression/build.hpp"

namespace agw::compiler {

Expr combined(const Attribute& attribute, Expr left, Expr right) {
  const Combiner& combiner = attribute.combiner.value();
  const auto& operands = combiner.body->operands;
  const auto is_local = [](const Expr& operand, std::uint32_t number) {
    return operand->kind == ExprKind::local && operand->local() == number;
  };
  const bool strict = combiner.body->kind == ExprKind::primitive || combiner.body->kind == ExprKind::call;
  if (strict && operands.size() == 2 && is_local(operands[0], combiner.left) &&
      is_local(operands[1], combiner.right)) {
    return build::with_operands(combiner.body, {std::move(left), std::move(right)});
  }
  return build::let({combiner.left, "left", attribute.type}, std::move(left),
                    build::let({combiner.right, "right", attribute.type}, std::move(right), combiner.body));
}

}  // namespace agw::compiler
