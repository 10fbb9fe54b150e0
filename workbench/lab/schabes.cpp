// Schabes (1991): the basic machine, driven with a chart of items (state, i, j).
//
//   kernel shift      (s, i, j)             gives (s', i, j+1)  for ksh(s') in ACTION(s, the next token)
//   non-kernel shift  (s, i, j)             gives (s', j, j+1)  for nksh(s') there
//   reduce            (s, i, j), (s', k, i) gives (r, k, j)     for r in GOTOk(s', X), where s completes X,
//                                           and (r, i, j)       for r in GOTOnk(s', X)
//   skip empty        (s, i, j)             gives (s', i, j)    if s' is s past a child that can be empty
//
// The last rule, and the entries of GOTOnk behind empty children, stand in for the reduction of empty rules:
// see compiler/back/tables/machine.hpp.
#include <fmt/core.h>

#include "workbench/lab/algorithms.hpp"
#include "workbench/lab/deduction.hpp"

namespace agw::workbench::lab {
namespace {

class SchabesDriver {
 public:
  SchabesDriver(const Problem& problem, Trace& trace)
      : problem_(problem),
        tables_(problem.compiled.tables),
        trace_(trace),
        chart_(trace, problem.options.limits, [](const Item& item) {
          return fmt::format("({}, {}, {})", item.state.index, item.origin, item.end);
        }) {}

  void run() {
    chart_.deduce({StateId(0), 0, 0}, {"axiom", {}, "the start state"});
    for (Position position = 0; position <= problem_.length(); ++position) {
      columns_.emplace_back();
      closures_at_.push_back(&closures_for(position));
      while (const std::optional<ItemNumber> number = chart_.next()) use(*number);
      for (const ItemNumber number : columns_.back()) {
        for (const SymbolId terminal : problem_.terminals_at(position))
          move_over(terminal, number, position + 1, {"kernel shift", "non-kernel shift"}, {number});
      }
    }
  }

 private:
  struct Item {
    StateId state;
    Position origin = 0;
    Position end = 0;

    auto operator<=>(const Item&) const = default;
  };

  struct RuleNames {
    std::string_view kernel;
    std::string_view non_kernel;
  };

  /// What can be empty, and so what a symbol predicts. Only `~` and `%not` make that depend on the position.
  struct Closures {
    Derivable derivable;
    Graph corners;
    std::map<SymbolId, std::vector<bool>> predictions;

    const std::vector<bool>& predicted_by(SymbolId symbol) {
      const auto [entry, is_new] = predictions.try_emplace(symbol);
      if (is_new) entry->second = reachable_from(corners, symbol.index);
      return entry->second;
    }
  };

  Closures& closures_for(Position position) {
    std::vector<RuleId> failing = tables_.guards;
    std::erase_if(failing, [&](RuleId rule) { return problem_.applies(rule, position); });
    const auto [entry, is_new] = closures_.try_emplace(failing);
    if (is_new) {
      Core grammar = problem_.grammar;
      for (auto rule = failing.rbegin(); rule != failing.rend(); ++rule)
        grammar.rules.erase(grammar.rules.begin() + rule->index);
      entry->second.derivable = find_derivable(grammar);
      entry->second.corners = left_corner_graph(grammar, entry->second.derivable);
    }
    return entry->second;
  }

  void use(ItemNumber number) {
    const Item& item = chart_[number];
    const State& state = tables_.states[item.state];
    columns_.back().push_back(number);
    if (is_goal(item)) trace_.goals.push_back(number);
    for (const Edge& edge : state.edges) {
      if (closures_at_.back()->derivable.nullable({edge.step.symbol, edge.step.nonempty}))
        add({edge.target, item.origin, item.end}, "skip empty", {number});
    }
    if (!state.complete) return;
    // A complete state has consumed input, so the column at its origin is finished.
    for (const ItemNumber earlier : columns_[item.origin])
      move_over(state.left, earlier, item.end, {"kernel reduce", "non-kernel reduce"}, {number, earlier});
  }

  void move_over(SymbolId symbol, ItemNumber number, Position end, RuleNames names,
                 const std::vector<ItemNumber>& from) {
    chart_.spend();
    const Item& item = chart_[number];
    for (const Edge& edge : tables_.states[item.state].edges) {
      if (edge.step.symbol == symbol) add({edge.target, item.origin, end}, names.kernel, from);
    }
    const std::optional<SymbolId> awaited = awaited_in(item.state);
    if (!awaited) return;
    Closures& closures = *closures_at_[item.end];
    const std::vector<bool>& predicted = closures.predicted_by(*awaited);
    for (const Entry& entry : tables_.symbols[symbol].entries) {
      if (!predicted[entry.left.index]) continue;
      const State& target = tables_.states[entry.edge.target];
      if (target.dot <= closures.derivable.left_corners(problem_.grammar.rules[target.rule]).size())
        add({entry.edge.target, item.end, end}, names.non_kernel, from);
    }
  }

  /// The symbol after the dot, of which a state of the basic machine has at most one.
  std::optional<SymbolId> awaited_in(StateId id) const {
    const State& state = tables_.states[id];
    if (!state.rule) return tables_.default_start();
    return state.edges.empty() ? std::nullopt : std::optional(state.edges.front().step.symbol);
  }

  bool is_goal(const Item& item) const {
    const State& state = tables_.states[item.state];
    if (item.origin != 0 || item.end != problem_.length()) return false;
    return state.rule ? state.complete && state.left == tables_.default_start()
                      : closures_at_.back()->derivable.empty[tables_.default_start()];
  }

  void add(const Item& item, std::string_view rule, const std::vector<ItemNumber>& from) {
    if (chart_.find(item)) return chart_.spend();
    const State& state = tables_.states[item.state];
    chart_.deduce(item, {rule, from, problem_.production(state.rule, state.dot)});
  }

  const Problem& problem_;
  const Tables& tables_;
  Trace& trace_;
  std::map<std::vector<RuleId>, Closures> closures_;  ///< By the guards that fail.
  std::vector<Closures*> closures_at_;
  Deduction<Item> chart_;
  std::vector<std::vector<ItemNumber>> columns_;  ///< The items that end at each position.
};

}  // namespace

void run_schabes(const Problem& problem, Trace& trace) {
  SchabesDriver(problem, trace).run();
}

}  // namespace agw::workbench::lab
