#include "workbench/import/antlr/commands.hpp"

namespace agw::workbench::foreign::antlr {

Effect effect_of(const Rule& rule) {
  Effect effect{.type = rule.name.text};
  bool is_hidden = false;
  for (const auto& [name, argument] : rule.commands) {
    if (name.text == "skip") effect.fate = Effect::Fate::skipped;
    if (name.text == "more") effect.fate = Effect::Fate::more;
    if (name.text == "channel") is_hidden = argument.text != "DEFAULT_TOKEN_CHANNEL" && argument.text != "0";
    if (name.text == "type") {
      effect.fate = Effect::Fate::token;
      effect.type = argument.text;
    }
    if (name.text == "popMode" || name.text == "mode") {
      if (effect.pushes.empty()) {
        ++effect.pops;
      } else {
        effect.pushes.pop_back();
      }
    }
    if (name.text == "pushMode" || name.text == "mode")
      effect.pushes.emplace_back(argument.text == "0" ? default_mode : std::string_view(argument.text));
  }
  if (is_hidden && effect.fate == Effect::Fate::token) effect.fate = Effect::Fate::hidden;
  return effect;
}

}  // namespace agw::workbench::foreign::antlr
