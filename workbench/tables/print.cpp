#include "workbench/tables/print.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "runtime/base/json/writer.hpp"
#include "workbench/tables/view.hpp"

namespace agw::workbench {
namespace {

void write_gotos(JsonWriter& json, const Moves& gotos) {
  json.begin_object();
  for (const auto& [symbol, targets] : gotos)
    json.key(symbol).array(targets, [&](const std::string& state) { json.numeral(state); });
  json.end_object();
}

void write_state(JsonWriter& json, const Viewer& viewer, StateId state) {
  const StateView view = viewer.view(state);
  json.begin_object();
  json.key("id").number(state.index);
  json.key("final").boolean(viewer.is_final(state));
  json.key("kernel").strings(view.kernel);
  json.key("predicts").strings(view.predicts);
  json.key("lookahead").strings(view.lookahead);
  json.key("action").begin_object();
  for (const auto& [symbol, actions] : view.action) json.key(symbol).strings(actions);
  json.end_object();
  write_gotos(json.key("goto_k"), view.goto_kernel);
  write_gotos(json.key("goto_nk"), view.goto_non_kernel);
  json.end_object();
}

std::string_view machine_name(const Tables& tables) {
  return tables.machine == Machine::basic ? "basic" : "tuned";
}

}  // namespace

std::string tables_text(const Compiled& compiled) {
  const Viewer viewer(compiled);
  std::string text =
      fmt::format("{} machine, {} states\n", machine_name(compiled.tables), compiled.tables.states.size());
  for (const StateId state : compiled.tables.states.ids()) {
    const StateView view = viewer.view(state);
    text += fmt::format("\nstate {}{}\n", state.index,
                        state.index == 0         ? " (start)"
                        : viewer.is_final(state) ? " (final)"
                                                 : "");
    for (const std::string& rule : view.kernel) text += fmt::format("  {}\n", rule);
    if (!view.predicts.empty()) text += fmt::format("  predicts   {}\n", fmt::join(view.predicts, " "));
    if (!view.lookahead.empty()) text += fmt::format("  lookahead  {}\n", fmt::join(view.lookahead, " "));
    for (const auto& [title, moves] :
         {std::pair("ACTION", &view.action), std::pair("GOTOk", &view.goto_kernel),
          std::pair("GOTOnk", &view.goto_non_kernel)}) {
      for (const auto& [symbol, targets] : *moves)
        text += fmt::format("  {:<9}  {}: {}\n", title, symbol, fmt::join(targets, ", "));
    }
  }
  return text;
}

std::string tables_json(const Compiled& compiled) {
  const Viewer viewer(compiled);
  std::string text;
  JsonWriter json(text);
  json.begin_object().key("machine").string(machine_name(compiled.tables));
  json.key("states").begin_array();
  for (const StateId state : compiled.tables.states.ids()) write_state(json, viewer, state);
  json.end_array().end_object().end_line();
  return text;
}

}  // namespace agw::workbench
