#include "compiler/middle/plan/equations.hpp"

#include <algorithm>
#include <iterator>
#include <set>

#include "agw/detail/platform/call_stack.hpp"

namespace agw::compiler {
namespace {

bool reads_cell(const Expr& node) {
  return node->kind == ExprKind::defined || node->kind == ExprKind::child_value ||
         node->kind == ExprKind::inherited_value;
}

/// The cells that the expression reads whichever branches it takes.
std::set<Cell> always_read(const Expr& expression, const EquationPlanning& planning) {
  if (reads_cell(expression)) return {planning.cell_of(expression)};
  const std::vector<Expr>& operands = expression->operands;
  const auto in_operand = [&](std::size_t position) {
    return with_stack_room([&] { return always_read(operands[position], planning); });
  };
  const ExprKind kind = expression->kind;
  const bool chooses = kind == ExprKind::conditional || kind == ExprKind::both || kind == ExprKind::either;
  const std::size_t certain = chooses ? 1 : kind == ExprKind::fold ? 2 : operands.size();
  std::set<Cell> cells;
  for (std::size_t position = 0; position < certain; ++position) cells.merge(in_operand(position));
  if (kind == ExprKind::conditional)
    std::ranges::set_intersection(in_operand(1), in_operand(2), std::inserter(cells, cells.end()));
  return cells;
}

}  // namespace

Equation plan_equation(const Expr& value, const EquationPlanning& planning, ActionSet& actions) {
  if (reads_cell(value)) return {{}, {planning.cell_of(value)}};
  const std::set<Cell> certain = always_read(value, planning);
  Equation equation;
  std::map<Cell, std::size_t> positions;
  const auto given = [&](Cell cell, const Expr& read) {
    const auto [entry, is_new] = positions.emplace(cell, positions.size());
    if (is_new) equation.inputs.push_back(cell);
    return build::kept(entry->second, leaf_of(read));
  };
  const auto asked = [&](TreeQuery query, Cell cell, const Expr& read) {
    return build::from_tree(query, cell.slot,
                            build::constant(Value::integer(cell.place), scalar_type(TypeKind::integer)),
                            leaf_of(read));
  };
  const Expr closed = rewrite(value, [&](const Expr& node) -> Expr {
    if (node->kind == ExprKind::child_place) {
      const std::uint32_t place = cell_place(node->child_position());
      if (node->place() == Place::node) return asked(TreeQuery::phrase, {place}, node);
      return given({place, node->place() == Place::offset ? Cell::begin : Cell::end}, node);
    }
    if (!reads_cell(node)) return nullptr;
    const Cell cell = planning.cell_of(node);
    return certain.contains(cell) || planning.is_at_hand(cell) ? given(cell, node)
                                                               : asked(TreeQuery::cell, cell, node);
  });
  equation.action = actions.add({{ActionStage::compute, planning.subject}, planning.comment, {}, {closed}});
  return equation;
}

}  // namespace agw::compiler
