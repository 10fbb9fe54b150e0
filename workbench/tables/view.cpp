#include "workbench/tables/view.hpp"

#include <fmt/core.h>

namespace agw::workbench {

Core with_distinct_names(Core core) {
  std::map<std::string, int> uses;
  for (CoreSymbol& symbol : core.symbols) {
    if (symbol.role == SymbolRole::word) symbol.name = "<word of " + symbol.name + ">";
    if (const int use = ++uses[symbol.name]; use > 1) symbol.name += fmt::format("#{}", use);
  }
  return core;
}

Viewer::Viewer(const Compiled& compiled)
    : tables_(compiled.tables),
      named_(with_distinct_names(compiled.core)),
      corners_(tables_.symbols.size()),
      entries_(tables_.symbols.size()) {
  for (const SymbolId id : tables_.symbols.ids()) {
    const SymbolInfo& symbol = tables_.symbols[id];
    for (const SymbolId corner : symbol.left_corners) corners_[id.index].push_back(corner.index);
    for (const Entry& entry : symbol.entries) entries_[entry.left].push_back(entry.edge);
  }
}

StateView Viewer::view(StateId id) const {
  const State& state = tables_.states[id];
  StateView view;
  if (state.rule) add_kernel(id, state.dot, view);
  std::set<std::uint32_t> predicted;
  if (!state.rule) predict(tables_.default_start(), predicted);
  for (const Edge& edge : state.edges) {
    add_move(edge, true, view);
    if (!tables_.symbols[edge.step.symbol].is_terminal()) predict(edge.step.symbol, predicted);
  }
  for (const std::uint32_t symbol : predicted) {
    view.predicts.push_back(name(SymbolId(symbol)));
    for (const Edge& edge : entries_[SymbolId(symbol)]) add_move(edge, false, view);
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

bool Viewer::is_final(StateId id) const {
  return tables_.states[id].complete && tables_.states[id].left == tables_.default_start();
}

void Viewer::add_kernel(StateId id, std::size_t dot, StateView& view) const {
  std::set<RuleId> rules;
  for (std::vector pending{id}; !pending.empty();) {
    const State& state = tables_.states[pending.back()];
    pending.pop_back();
    rules.insert(state.rule);
    for (const Edge& edge : state.edges) pending.push_back(edge.target);
  }
  for (const RuleId rule : rules) view.kernel.push_back(rule_text(named_, named_.rules[rule], dot));
}

void Viewer::predict(SymbolId symbol, std::set<std::uint32_t>& predicted) const {
  const std::vector<bool> reached = reachable_from(corners_, symbol.index);
  for (std::uint32_t index = 0; index < reached.size(); ++index) {
    if (reached[index]) predicted.insert(index);
  }
}

void Viewer::add_move(const Edge& edge, bool kernel, StateView& view) const {
  const std::string& symbol = name(edge.step.symbol);
  view.arcs.push_back({symbol, edge.target, kernel});
  if (tables_.symbols[edge.step.symbol].is_terminal()) {
    view.action[symbol].push_back(fmt::format("{} {}", kernel ? "ksh" : "nksh", edge.target.index));
  } else {
    (kernel ? view.goto_kernel : view.goto_non_kernel)[symbol].push_back(std::to_string(edge.target.index));
  }
}

std::vector<std::string> Viewer::terminals_in(LookaheadId lookahead) const {
  std::set<std::string> names;
  tables_.lookaheads[lookahead].for_each([&](std::uint32_t kind) {
    if (kind == Token::end_of_input) names.insert("$");
    for (const SymbolId terminal : tables_.scanner.kinds[kind]) names.insert(name(terminal));
  });
  return {names.begin(), names.end()};
}

}  // namespace agw::workbench
