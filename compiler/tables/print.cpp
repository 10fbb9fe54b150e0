#include "compiler/tables/print.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "compiler/grammar/components.hpp"
#include "runtime/value/print.hpp"

namespace agw::compiler {
namespace {

using Moves = std::map<std::string, std::vector<std::string>>;

/// A state as the paper shows it, with its closure spelled out.
struct StateView {
  std::vector<std::string> kernel;
  std::vector<std::string> predicts;
  std::vector<std::string> lookahead;
  Moves action;
  Moves goto_kernel;
  Moves goto_non_kernel;
};

class Viewer {
 public:
  explicit Viewer(const Compiled& compiled) : tables_(compiled.tables), named_(compiled.core) {
    std::map<std::string, int> uses;
    corners_.resize(tables_.symbols.size());
    entries_.resize(tables_.symbols.size());
    for (const SymbolId id : tables_.symbols.ids()) {
      const SymbolInfo& symbol = tables_.symbols[id];
      if (symbol.role == SymbolRole::word) named_.symbols[id].name = "<word of " + symbol.name + ">";
      if (const int use = ++uses[named_.symbols[id].name]; use > 1)
        named_.symbols[id].name += fmt::format("#{}", use);
      for (const SymbolId corner : symbol.left_corners) corners_[id.index].push_back(corner.index);
      for (const Entry& entry : symbol.entries) entries_[entry.left].push_back(entry.edge);
    }
  }

  StateView view(StateId id) const {
    const State& state = tables_.states[id];
    StateView view;
    if (state.rule) add_kernel(id, state.dot, view);
    std::set<std::uint32_t> predicted;
    if (!state.rule) predict(tables_.start, predicted);
    for (const Edge& edge : state.edges) {
      add_move(edge, "ksh", view.action, view.goto_kernel);
      if (!tables_.symbols[edge.step.symbol].is_terminal()) predict(edge.step.symbol, predicted);
    }
    for (const std::uint32_t symbol : predicted) {
      view.predicts.push_back(name(SymbolId(symbol)));
      for (const Edge& edge : entries_[SymbolId(symbol)])
        add_move(edge, "nksh", view.action, view.goto_non_kernel);
    }
    if (state.lookahead && state.rule) view.lookahead = terminals_in(state.lookahead);
    if (state.complete) {
      const std::string reduce = "red " + rule_text(named_, named_.rules[state.rule]);
      for (const std::string& token : state.lookahead ? view.lookahead : std::vector<std::string>{"any"}) {
        view.action[token].push_back(reduce);
      }
    }
    return view;
  }

  bool is_final(StateId id) const {
    return tables_.states[id].complete && tables_.states[id].left == tables_.start;
  }

 private:
  const std::string& name(SymbolId symbol) const { return named_.symbols[symbol].name; }

  void add_kernel(StateId id, std::size_t dot, StateView& view) const {
    std::set<RuleId> rules;
    for (std::vector pending{id}; !pending.empty();) {
      const State& state = tables_.states[pending.back()];
      pending.pop_back();
      rules.insert(state.rule);
      for (const Edge& edge : state.edges) pending.push_back(edge.target);
    }
    for (const RuleId rule : rules) view.kernel.push_back(rule_text(named_, named_.rules[rule], dot));
  }

  void predict(SymbolId symbol, std::set<std::uint32_t>& predicted) const {
    const std::vector<bool> reached = reachable_from(corners_, symbol.index);
    for (std::uint32_t index = 0; index < reached.size(); ++index) {
      if (reached[index]) predicted.insert(index);
    }
  }

  void add_move(const Edge& edge, std::string_view shift, Moves& action, Moves& gotos) const {
    if (tables_.symbols[edge.step.symbol].is_terminal()) {
      action[name(edge.step.symbol)].push_back(fmt::format("{} {}", shift, edge.target.index));
    } else {
      gotos[name(edge.step.symbol)].push_back(std::to_string(edge.target.index));
    }
  }

  std::vector<std::string> terminals_in(LookaheadId lookahead) const {
    std::set<std::string> names;
    tables_.lookaheads[lookahead].for_each([&](std::uint32_t kind) {
      if (kind == Token::end_of_input) names.insert("$");
      for (const SymbolId terminal : tables_.scanner.kinds[kind]) names.insert(name(terminal));
    });
    return {names.begin(), names.end()};
  }

  const Tables& tables_;
  Core named_;  ///< With a name of its own for every symbol.
  Graph corners_;
  IdVector<SymbolId, std::vector<Edge>> entries_;  ///< By left side.
};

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
