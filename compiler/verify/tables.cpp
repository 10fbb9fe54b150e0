// The invariants of the tables, and of the way in which they use the actions.
#include <algorithm>

#include "compiler/forms/expression/build.hpp"
#include "compiler/verify/verifier.hpp"

namespace agw::compiler {
namespace {

/// How many values an action reads of each kind, and how many it writes.
struct Widths {
  std::size_t kept = 0;
  std::size_t incoming = 0;
  std::size_t written = 0;
};

Widths widths_of(const Action& action) {
  Widths widths{.written = action.outputs.size()};
  const auto see = [&](const Expr& node) {
    if (node->kind != ExprKind::kept && node->kind != ExprKind::incoming) return;
    std::size_t& width = node->kind == ExprKind::kept ? widths.kept : widths.incoming;
    width = std::max(width, std::size_t{node->slot()} + 1);
  };
  for (const Statement& statement : action.statements) {
    visit(statement.value, see);
    if (statement.message) visit(statement.message, see);
  }
  for (const Expr& output : action.outputs) visit(output, see);
  return widths;
}

class TablesVerifier : Verifier {
 public:
  TablesVerifier(const Tables& tables, const Actions& actions) : Verifier("tables"), tables_(tables) {
    for (const Action& action : actions) widths_.add(widths_of(action));
  }

  void run() {
    for (const SymbolId start : tables_.starts) require_symbol(start);
    for (const Widths& widths : widths_)
      require(widths.written <= tables_.widest, "an action is wider than `widest`");
    for (const std::vector<SymbolId>& kind : tables_.scanner.kinds) {
      for (const SymbolId terminal : kind) require_symbol(terminal);
    }
    for (const ActionId closing : tables_.scanner.closings) check_use(closing, {.incoming = 1, .written = 1});
    check_each("scanner mode", tables_.scanner.modes);
    check_each("symbol", tables_.symbols);
    check_each("rule", tables_.rules);
    check_each("state", tables_.states);
    check_each("stack state", tables_.stack.states);
    check_each("stack rule", tables_.stack.rules);
    check_late_symbols();
    check_each("late rule", tables_.late.rules);
  }

 private:
  template <class Part>
  void check_each(std::string_view name, const std::vector<Part>& parts) {
    for (std::size_t index = 0; index < parts.size(); ++index) {
      look_at(name, index);
      check(parts[index], index);
    }
  }

  void require_symbol(SymbolId id) const { require(is_in(id, tables_.symbols), "a symbol does not exist"); }

  /// How many values a reading of the symbol has during the parse.
  std::size_t width_of(SymbolId id) const {
    require_symbol(id);
    return tables_.symbols[id].early.size();
  }

  /// `offered` has the values that the action can read there, and the number that it must write.
  void check_use(ActionId action, Widths offered) const {
    require(!action || is_in(action, widths_), "an action does not exist");
    const Widths widths = action ? widths_[action] : Widths();
    require(widths.kept <= offered.kept && widths.incoming <= offered.incoming,
            "an action reads a value that is not there");
    require(widths.written == offered.written, "an action writes the wrong number of values");
  }

  void check_lookahead(LookaheadId id) const {
    require(tables_.machine == Machine::basic || is_in(id, tables_.lookaheads), "a lookahead does not exist");
  }

  void check(const ScanMode& mode, std::size_t) const {
    std::size_t changes = 0;
    for (const ScanState& state : mode.states) changes += state.change_count;
    require(changes == mode.changes.size(), "its states do not add up to its transitions");
    for (const ScanEdge& edge : mode.changes)
      require(edge.target < mode.states.size(), "a transition leads to no state");
  }

  void check(const SymbolInfo& symbol, std::size_t index) const {
    for (const RuleId rule : symbol.rules)
      require(is_in(rule, tables_.rules) && tables_.rules[rule].left == SymbolId(index),
              "it lists a rule that is not its own");
    for (const Entry& entry : symbol.entries)
      require(is_in(entry.edge.target, tables_.states), "an entry leads to no state");
    require(symbol.component < tables_.components.size(), "its component does not exist");
    check_lookahead(symbol.first);
    if (symbol.classify)
      check_use(symbol.classify, {.incoming = symbol.early.size(), .written = symbol.early.size()});
  }

  void check(const Rule& rule, std::size_t) const {
    require(rule.production < tables_.productions.size(), "its production does not exist");
    if (rule.steps.empty()) return check_use(rule.empty_action, {.written = width_of(rule.left)});
    std::size_t kept = 0;
    for (const Step& step : rule.steps) {
      check_use(step.action, {kept, width_of(step.symbol), step.width});
      kept = step.width;
    }
    require(kept == width_of(rule.left), "its last step does not write the attributes of its left side");
  }

  void check(const State& state, std::size_t index) const {
    require(index == 0 ||
                (is_in(state.rule, tables_.rules) && state.dot <= tables_.rules[state.rule].steps.size()),
            "its dotted rule does not exist");
    check_lookahead(state.lookahead);
    require(std::ranges::is_sorted(state.edges, {}, [](const Edge& edge) { return edge.step.symbol; }),
            "its edges are not sorted");
    for (const Edge& edge : state.edges)
      require(is_in(edge.target, tables_.states) && edge.target.index > index,
              "an edge leads to no later state");
  }

  void check(const StackState& state, std::size_t) const {
    require(std::ranges::is_sorted(state.moves, {}, &StackMove::symbol), "its moves are not sorted");
    for (const StackMove& move : state.moves)
      require(
          is_in(move.target, tables_.stack.states) && tables_.stack.states[move.target].symbol == move.symbol,
          "a move leads to no state of its symbol");
    for (const StackReduction& reduction : state.reductions) {
      require(is_in(reduction.rule, tables_.stack.rules), "it reduces by no rule");
      check_lookahead(reduction.lookahead);
    }
  }

  void check(const StackRule& stacked, std::size_t index) const {
    require(index < tables_.rules.size(), "the chart has no such rule");
    const Rule& rule = tables_.rules[RuleId(index)];
    const ReductionShape& shape = stacked.shape;
    if (stacked.needs_chart) return;
    // The stack leaves out a `%not` that `option yacc` has put at the end.
    std::span<const Step> steps = rule.steps;
    if (shape.length + 1 == steps.size() && tables_.symbols[steps.back().symbol].nullable)
      steps = steps.first(shape.length);
    std::size_t values = 0;
    for (const Step& step : steps) values += width_of(step.symbol);
    const std::size_t incoming = steps.empty() ? 0 : width_of(steps.back().symbol);
    require(shape.left == tables_.unsplit(rule.left).index && shape.length == steps.size() &&
                shape.consumed == values && shape.kept == values - incoming &&
                shape.width == width_of(rule.left),
            "its shape is not that of its rule");
    if (stacked.action)
      return check_use(stacked.action, {values + stacked.offsets.size(), incoming, shape.width});
    require(shape.width <= values, "it has no action, and too few values to leave in place");
  }

  void check_late_symbols() {
    const LateTables& late = tables_.late;
    if (late.symbols.empty()) return;
    look_at("late tables", 0);
    require(late.symbols.size() == tables_.symbols.size() && late.rules.size() == tables_.rules.size(),
            "they do not cover every symbol and rule");
    require(late.starts.size() == tables_.starts.size(), "they do not cover the start symbols");
    for (const std::vector<Equation>& inherited : late.starts) {
      for (const Equation& equation : inherited) check_use(equation.action, {.written = 1});
    }
  }

  void check(const LateRule& late, std::size_t index) const {
    const Rule& rule = tables_.rules[RuleId(index)];
    require(late.has_cells.size() == rule.steps.size() && late.definers.size() == rule.steps.size() + 1,
            "it does not cover its children");
    const auto check_equation = [&](const Equation& equation) {
      for (const Cell input : equation.inputs) {
        require(input.place < late.definers.size() &&
                    (input.is_offset() || input.slot < late.definers[input.place].size()),
                "an equation reads no cell");
      }
      if (equation.action) return check_use(equation.action, {.kept = equation.inputs.size(), .written = 1});
      require(equation.inputs.size() == 1, "an equation has no action, and is no copy");
    };
    for (const Task& task : late.tasks) {
      require(task.target.place < late.definers.size(), "a task is for no child");
      if (task.kind != Task::Kind::visit) check_equation(task.value);
      for (const Equation& message : task.message) check_equation(message);
    }
  }

  const Tables& tables_;
  IdVector<ActionId, Widths> widths_;
};

}  // namespace

void verify(const Tables& tables, const Actions& actions) {
  TablesVerifier(tables, actions).run();
}

}  // namespace agw::compiler
