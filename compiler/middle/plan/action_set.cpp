#include "compiler/middle/plan/action_set.hpp"

namespace agw::compiler {

ActionId ActionSet::add(Action action) {
  if (action.is_empty()) return {};
  print_.add_count(action.statements);
  for (const Statement& statement : action.statements) {
    // A condition's id stands for its message, but not for where the item keeps what the message reads.
    print_.add({statement.condition.index});
    if (!statement.condition) print_.add_local(statement.local);
    print_.add(statement.value);
    if (statement.message) print_.add(statement.message);
  }
  for (const Expr& output : action.outputs) print_.add(output);
  const auto [entry, is_new] = known_.emplace(print_.take(), ActionId(actions_.size()));
  if (is_new) actions_.add(std::move(action));
  return entry->second;
}

}  // namespace agw::compiler
