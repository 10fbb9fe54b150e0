#include "compiler/back/cpp/expression_shape.hpp"

#include <algorithm>

#include "compiler/forms/expression/idioms.hpp"
#include "compiler/forms/expression/primitive.hpp"

namespace agw::compiler::emit {
namespace {

/// The most operations in one C++ expression. It bounds the cost of each question too.
constexpr int largest_inline = 6;

/// What an expression needs in C++, from least to most: nothing, a fixed order of evaluation, or statements.
enum class Shape { inert, ordered, statements };

bool is_comparison(const Primitive& primitive) {
  return primitive.name == "equal" || primitive.name == "not_equal" || primitive.name.starts_with("is_");
}

Shape own_shape(const Expression& expression) {
  switch (expression.kind) {
    case ExprKind::let:
    case ExprKind::fold:
      return Shape::statements;
    case ExprKind::call:
    case ExprKind::extern_call:
    case ExprKind::fail:
    case ExprKind::from_tree:
      return Shape::ordered;
    case ExprKind::primitive:
      return is_comparison(*expression.primitive) ? Shape::inert : Shape::ordered;
    default:
      return is_source(expression) ? Shape::ordered : Shape::inert;
  }
}

Shape shape_of(const Expression& expression, int& budget) {
  Shape shape = own_shape(expression);
  if (!expression.operands.empty() && --budget < 0) return Shape::statements;
  int ordered = 0;
  for (const Expr& operand : expression.operands) {
    if (shape == Shape::statements) break;
    const Shape part = shape_of(*operand, budget);
    shape = std::max(shape, part);
    if (part == Shape::ordered) ++ordered;
  }
  return ordered > 1 && !is_choice(expression) ? Shape::statements : shape;
}

Shape shape_of(const Expr& expression) {
  int budget = largest_inline;
  return shape_of(*expression, budget);
}

}  // namespace

bool is_inert(const Expr& expression) {
  return shape_of(expression) == Shape::inert;
}

bool fits_inline(const Expr& expression) {
  return shape_of(expression) != Shape::statements;
}

bool is_choice(const Expression& expression) {
  return expression.kind == ExprKind::both || expression.kind == ExprKind::either ||
         (expression.kind == ExprKind::conditional && !is_negation(expression));
}

std::vector<FunctionId> tail_calls(const Expr& expression) {
  std::vector<FunctionId> callees;
  for (std::vector<const Expression*> pending{expression.get()}; !pending.empty();) {
    const Expression& last = *pending.back();
    pending.pop_back();
    if (last.kind == ExprKind::call) callees.push_back(last.function());
    if (last.kind != ExprKind::let && !is_choice(last)) continue;
    for (std::size_t position = 1; position < last.operands.size(); ++position) {
      pending.push_back(last.operands[position].get());
    }
  }
  return callees;
}

std::vector<Expr> chain_of(const Expr& junction) {
  std::vector<Expr> links;
  for (std::vector<Expr> pending{junction}; !pending.empty();) {
    const Expr next = pending.back();
    pending.pop_back();
    if (next->kind == junction->kind) {
      pending.insert(pending.end(), next->operands.rbegin(), next->operands.rend());
    } else {
      links.push_back(next);
    }
  }
  return links;
}

}  // namespace agw::compiler::emit
