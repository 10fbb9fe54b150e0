#include "compiler/forms/actions/reach.hpp"

#include <set>

namespace agw::compiler {

Reach find_reach(const Program& program, const Actions& actions) {
  std::vector<const Expression*> pending;
  for (const Global& global : program.globals) pending.push_back(global.value.get());
  for (const Action& action : actions) {
    for (const Statement& statement : action.statements) {
      pending.push_back(statement.value.get());
      pending.push_back(statement.message.get());
    }
    for (const Expr& output : action.outputs) pending.push_back(output.get());
  }

  std::set<FunctionId> functions;
  std::set<ExternId> externs;
  while (!pending.empty()) {
    const Expression* expression = pending.back();
    pending.pop_back();
    if (expression == nullptr) continue;
    for (const Expr& operand : expression->operands) pending.push_back(operand.get());
    if (expression->kind == ExprKind::extern_call) externs.insert(expression->extern_function());
    if (expression->kind == ExprKind::call && functions.insert(expression->function()).second) {
      pending.push_back(program.functions[expression->function()].body.get());
    }
  }
  return {{functions.begin(), functions.end()}, {externs.begin(), externs.end()}};
}

}  // namespace agw::compiler
