#include "workbench/tables/print.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "agw/detail/value/print.hpp"
#include "workbench/tables/view.hpp"

namespace agw::workbench {
namespace {

std::string json_strings(std::vector<std::string> texts) {
  for (std::string& text : texts) text = json_string(text);
  return fmt::format("[{}]", fmt::join(texts, ", "));
}

std::string json_values(std::vector<std::string> values) {
  return fmt::format("[{}]", fmt::join(values, ", "));
}

std::string json_moves(const Moves& moves, std::string (*json_array)(std::vector<std::string>)) {
  std::vector<std::string> members;
  for (const auto& [symbol, targets] : moves)
    members.push_back(json_string(symbol) + ": " + json_array(targets));
  return fmt::format("{{{}}}", fmt::join(members, ", "));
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
  std::vector<std::string> states;
  for (const StateId state : compiled.tables.states.ids()) {
    const StateView view = viewer.view(state);
    states.push_back(fmt::format(
        R"({{"id": {}, "final": {}, "kernel": {}, "predicts": {}, "lookahead": {}, "action": {}, "goto_k": {}, "goto_nk": {}}})",
        state.index, viewer.is_final(state), json_strings(view.kernel), json_strings(view.predicts),
        json_strings(view.lookahead), json_moves(view.action, json_strings),
        json_moves(view.goto_kernel, json_values), json_moves(view.goto_non_kernel, json_values)));
  }
  return fmt::format(R"({{"machine": "{}", "states": {}}})", machine_name(compiled.tables),
                     json_values(std::move(states))) +
         "\n";
}

}  // namespace agw::workbench
