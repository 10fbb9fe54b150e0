#include "compiler/forms/expression/properties.hpp"

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/idioms.hpp"
#include "compiler/forms/expression/primitive.hpp"

namespace agw::compiler {

bool is_total(const Expr& expression) {
  bool total = true;
  visit(expression, [&](const Expr& node) {
    const ExprKind kind = node->kind;
    if (kind == ExprKind::call || kind == ExprKind::extern_call || kind == ExprKind::fail) total = false;
    if (is_source(*node) || kind == ExprKind::from_tree) total = false;
    if (kind == ExprKind::primitive && !node->primitive->total) total = false;
  });
  return total;
}

bool takes_node(const Expr& node, const Program& program) {
  if (node->kind == ExprKind::place || node->kind == ExprKind::child_place)
    return node->place() == Place::node;
  if (node->kind == ExprKind::call) return program.functions[node->function()].loads;
  return node->kind == ExprKind::from_tree && node->query() == TreeQuery::load;
}

bool is_copy(const Expr& expression) {
  return expression->operands.empty() && is_total(expression);
}

bool is_sum_or_product(const Expr& expression) {
  if (expression->kind != ExprKind::primitive) return false;
  const std::string_view name = expression->primitive->name;
  return name.ends_with("_add") || name.ends_with("_multiply");
}

bool is_read(const Expr& expression) {
  const ExprKind kind = expression->kind;
  return kind == ExprKind::child || kind == ExprKind::place || kind == ExprKind::gathered ||
         kind == ExprKind::inherited || kind == ExprKind::defined;
}

bool same_read(const Expr& a, const Expr& b) {
  return a->kind == b->kind && a->key() == b->key();
}

}  // namespace agw::compiler
