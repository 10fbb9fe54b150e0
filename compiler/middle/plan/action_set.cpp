#include "compiler/middle/plan/action_set.hpp"

#include <algorithm>

namespace agw::compiler {

ActionId ActionSet::add(Action action) {
  if (action.is_empty()) return {};
  print_.add_count(action.statements);
  for (const Statement& statement : action.statements) {
    // The message counts too: two uses of one condition may keep what it reads in different slots.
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

ActionOrigin origin_in_rule(ActionStage stage, const Core& core, const CoreRule& rule, std::size_t first,
                            std::size_t last) {
  ActionOrigin origin{stage, core.symbols[rule.left].name};
  last = std::min({last, rule.right.size(), first + ActionOrigin::most_children});
  for (std::size_t position = first; position < last; ++position)
    origin.children.push_back(core.symbols[rule.right[position].symbol].name);
  return origin;
}

}  // namespace agw::compiler
