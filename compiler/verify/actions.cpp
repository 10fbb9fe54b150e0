// The invariants of actions on their own. What they find in their slots is checked with the tables.
#include "compiler/verify/verifier.hpp"

namespace agw::compiler {

void verify(const Actions& actions, const Core& core) {
  const ExpressionVerifier::MayRead may_read = [](const Expression& read) {
    return read.kind == ExprKind::kept || read.kind == ExprKind::incoming ||
           read.kind == ExprKind::boundary || read.kind == ExprKind::from_input;
  };
  for (const ActionId id : actions.ids()) {
    ExpressionVerifier verifier("actions", core.program);
    verifier.look_at("action", id.index);
    verifier.require(!actions[id].is_empty(), "it does nothing");
    for (const Statement& statement : actions[id].statements) {
      if (statement.condition) {
        verifier.require(is_in(statement.condition, core.conditions), "a condition has no source");
        verifier.check_condition(statement.value, statement.message, may_read);
      } else {
        verifier.check(statement.value, may_read);
        verifier.bind(statement.local);
      }
    }
    for (const Expr& output : actions[id].outputs) verifier.check(output, may_read);
  }
}

}  // namespace agw::compiler
