// The actions, which both evaluators run.
#include <fmt/core.h>

#include "workbench/dump/dump.hpp"
#include "workbench/dump/expression_text.hpp"

namespace agw::workbench {

std::string dump_actions(const Compiled& compiled) {
  std::string text;
  for (const ActionId id : compiled.actions.ids()) {
    const Action& action = compiled.actions[id];
    // A piece only repeats one expression of another action.
    if (action.origin.stage == ActionStage::piece) continue;
    text += fmt::format("action {}, {}: {}\n", id.index, stage_name(action.origin.stage), action.comment);
    ExpressionText show(compiled.core.program);
    for (const Statement& statement : action.statements) {
      if (statement.condition) {
        text += "  " + show.condition(statement.value, statement.message) + "\n";
        continue;
      }
      text += "  let " + show.local(statement.local, statement.name);
      text += " = " + show(statement.value) + "\n";
    }
    for (std::size_t slot = 0; slot < action.outputs.size(); ++slot)
      text += fmt::format("  out[{}] = {}\n", slot, show(action.outputs[slot]));
  }
  return text;
}

}  // namespace agw::workbench
