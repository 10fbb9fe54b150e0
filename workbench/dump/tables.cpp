// The tables as the runtime has them, with the numbers of the actions that it runs.
#include <fmt/core.h>

#include "workbench/dump/dump.hpp"
#include "workbench/dump/expression_text.hpp"

namespace agw::workbench {
namespace {

class TablesText {
 public:
  explicit TablesText(const Compiled& compiled) : core_(compiled.core), tables_(compiled.tables) {}

  std::string text() {
    for (const ScanMode& mode : tables_.scanner.modes)
      text_ += fmt::format("scanner mode {}: {} states\n", mode.name, mode.states.size());
    add_each("token kind", tables_.scanner.kinds);
    add_each("lookahead", tables_.lookaheads);
    add_each("symbol", tables_.symbols);
    add_each("rule", tables_.rules);
    add_each("state", tables_.states);
    add_each("stack state", tables_.stack.states);
    add_each("late rule", tables_.late.rules);
    return std::move(text_);
  }

 private:
  template <class Part>
  void add_each(std::string_view title, const std::vector<Part>& parts) {
    for (std::size_t index = 0; index < parts.size(); ++index) {
      text_ += fmt::format("{} {}:", title, index);
      add(parts[index], index);
    }
  }

  std::string name(SymbolId id) const { return distinct_name(core_, id); }
  static std::string running(ActionId id) { return id ? fmt::format("action {}", id.index) : "no action"; }
  static std::string before(LookaheadId id) {
    return id ? fmt::format(", before lookahead {}", id.index) : "";
  }

  void add(const std::vector<SymbolId>& kind, std::size_t index) {
    for (const SymbolId terminal : kind) text_ += " " + name(terminal);
    text_ += index == Token::end_of_input ? " the end\n" : kind.empty() ? " no terminal\n" : "\n";
  }

  void add(const BitSet& kinds, std::size_t) {
    text_ += " kinds {";
    kinds.for_each(
        [&](std::uint32_t kind) { text_ += fmt::format("{}{}", text_.back() == '{' ? "" : ", ", kind); });
    text_ += "}\n";
  }

  void add(const SymbolInfo& symbol, std::size_t index) {
    text_ += fmt::format(" {}{}{}", name(SymbolId(index)), symbol.nullable ? ", nullable" : "",
                         symbol.cyclic ? ", cyclic" : "");
    if (symbol.classify) text_ += ", classified by " + running(symbol.classify);
    if (symbol.label) text_ += ", labelled by " + running(symbol.label);
    text_ += '\n';
    for (const Entry& entry : symbol.entries)
      text_ += fmt::format("  begins {} in state {}\n", name(entry.left), entry.edge.target.index);
  }

  void add(const Rule& rule, std::size_t index) {
    text_ += " " + name(rule.left) + " ->";
    for (const Step& step : rule.steps) text_ += " " + name(step.symbol);
    text_ += '\n';
    if (rule.steps.empty()) text_ += "  empty: " + running(rule.empty_action) + "\n";
    for (const Step& step : rule.steps)
      text_ += fmt::format("  over {}: {}, keeps {}\n", name(step.symbol), running(step.action), step.width);
    if (index >= tables_.stack.rules.size()) return;
    const StackRule& stacked = tables_.stack.rules[RuleId(index)];
    text_ +=
        "  on the stack: " + (stacked.needs_chart ? "left to the chart" : running(stacked.action)) + "\n";
  }

  void add(const State& state, std::size_t) {
    text_ += state.rule ? " " + short_item_text(core_, core_.rules[state.rule], state.dot) +
                              before(state.lookahead) + "\n"
                        : " the start\n";
    for (const Edge& edge : state.edges)
      text_ += fmt::format("  {} leads to state {}\n", name(edge.step.symbol), edge.target.index);
  }

  void add(const StackState& state, std::size_t) {
    text_ += fmt::format(" {}{}\n", state.symbol ? "after " + name(state.symbol) : "the start",
                         state.accepts ? ", accepts" : "");
    for (const StackMove& move : state.moves)
      text_ += fmt::format("  {} leads to stack state {}\n", name(move.symbol), move.target.index);
    for (const StackReduction& reduction : state.reductions)
      text_ += fmt::format("  reduces rule {}{}\n", reduction.rule.index, before(reduction.lookahead));
  }

  static std::string cell_text(Cell cell) {
    const std::string place = cell.place == Cell::self ? "self" : fmt::format("${}", cell.place);
    return cell.is_offset() ? place + (cell.slot == Cell::begin ? ".begin" : ".end")
                            : fmt::format("{}[{}]", place, cell.slot);
  }

  static std::string task_text(const Task& task) {
    if (task.kind == Task::Kind::visit) return fmt::format("visit ${}", task.target.place);
    std::vector<std::string> inputs;
    for (const Cell input : task.value.inputs) inputs.push_back(cell_text(input));
    const std::string value = task.value.action
                                  ? fmt::format("{}({})", running(task.value.action), with_commas(inputs))
                                  : inputs.front();
    if (task.kind == Task::Kind::define) return cell_text(task.target) + " = " + value;
    return (task.kind == Task::Kind::require ? "require "
            : task.kind == Task::Kind::error ? "error "
                                             : "warning ") +
           value;
  }

  void add(const LateRule& rule, std::size_t) {
    text_ += fmt::format(" {} cells\n", rule.cells);
    for (const std::uint32_t task : rule.first_pass)
      text_ += "  first: " + task_text(rule.tasks[task]) + "\n";
    for (const std::uint32_t task : rule.second_pass)
      text_ += "  second: " + task_text(rule.tasks[task]) + "\n";
    for (const Task& task : rule.tasks) {
      if (task.phase == Phase::tree && task.kind != Task::Kind::visit)
        text_ += "  on demand: " + task_text(task) + "\n";
    }
  }

  const Core& core_;
  const Tables& tables_;
  std::string text_;
};

}  // namespace

std::string dump_tables(const Compiled& compiled) {
  return TablesText(compiled).text();
}

}  // namespace agw::workbench
