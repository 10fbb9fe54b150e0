#include "compiler/tables/print.hpp"

#include <fmt/core.h>

#include "compiler/tables/view.hpp"
#include "runtime/value/print.hpp"

namespace agw::compiler {
namespace {

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) text.append(text.empty() ? "" : separator).append(part);
  return text;
}

std::string quoted(const std::string& text) {
  std::string json;
  write_json_string(json, text);
  return json;
}

std::string json_array(std::vector<std::string> elements, bool strings) {
  for (std::string& element : elements) element = strings ? quoted(element) : element;
  return "[" + joined(elements, ", ") + "]";
}

std::string json_moves(const Moves& moves, bool strings) {
  std::vector<std::string> members;
  for (const auto& [symbol, targets] : moves)
    members.push_back(quoted(symbol) + ": " + json_array(targets, strings));
  return "{" + joined(members, ", ") + "}";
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
    if (!view.predicts.empty()) text += fmt::format("  predicts   {}\n", joined(view.predicts, " "));
    if (!view.lookahead.empty()) text += fmt::format("  lookahead  {}\n", joined(view.lookahead, " "));
    for (const auto& [title, moves] :
         {std::pair("ACTION", &view.action), std::pair("GOTOk", &view.goto_kernel),
          std::pair("GOTOnk", &view.goto_non_kernel)}) {
      for (const auto& [symbol, targets] : *moves)
        text += fmt::format("  {:<9}  {}: {}\n", title, symbol, joined(targets, ", "));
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
        state.index, viewer.is_final(state), json_array(view.kernel, true), json_array(view.predicts, true),
        json_array(view.lookahead, true), json_moves(view.action, true), json_moves(view.goto_kernel, false),
        json_moves(view.goto_non_kernel, false)));
  }
  return fmt::format(R"({{"machine": "{}", "states": {}}})", machine_name(compiled.tables),
                     json_array(states, false)) +
         "\n";
}

}  // namespace agw::compiler
