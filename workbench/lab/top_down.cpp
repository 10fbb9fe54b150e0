// Kallmeyer (2020): top-down recognition, with items [prediction, i].
//
//   axiom    [S, 0]
//   scan     [a α, i]  gives [α, i+1]  if the next token is a
//   predict  [A α, i]  gives [γ α, i]  for A → γ, if γ α is no longer than the rest of the input
//   goal     [ε, n]
//
// Her bound is for grammars with no empty rules. Here a symbol that can be empty adds nothing to the length,
// which is the same bound on her grammars and loses no sentence of the others.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "workbench/lab/algorithms.hpp"
#include "workbench/lab/deduction.hpp"

namespace agw::workbench::lab {
namespace {

/// A longer prediction is shown cut short, or a trace's size would be cubic in the length of the input.
constexpr std::size_t most_symbols_shown = 60;

/// Finds left recursion that is followed only by symbols that can be empty. Its predictions grow without
/// passing the bound on their length, so the algorithm would never end.
std::optional<Halt> find_unbounded_prediction(const Problem& problem) {
  const Graph graph = spanning_graph(problem.grammar, problem.derivable);
  const Components components = find_components(graph);
  for (const RuleId id : problem.grammar.rules.ids()) {
    const CoreRule& rule = problem.grammar.rules[id];
    for (const std::size_t position : problem.derivable.spanning(rule)) {
      const std::uint32_t child = rule.right[position].symbol.index;
      if (position + 1 == rule.right.size() || components.of[child] != components.of[rule.left.index])
        continue;
      const std::vector<std::uint32_t> cycle = cycle_through(graph, rule.left.index, child);
      return Halt{
          Halt::Kind::endless,
          fmt::format("`top-down` cannot end on this grammar: each round of the left recursion {} "
                      "leaves `{}` of `{}` in the prediction, and that can be empty, so the length of "
                      "the input is no bound",
                      problem.path_text(cycle), problem.name(rule.right.back().symbol),
                      problem.production(id)),
          "remove the empty rules with `agw transform --to no-empty`"};
    }
  }
  return std::nullopt;
}

class TopDownRecogniser {
 public:
  TopDownRecogniser(const Problem& problem, Trace& trace)
      : problem_(problem),
        trace_(trace),
        chart_(trace, problem.options.limits, [this](const Item& item) { return describe(item); }) {}

  void run() {
    chart_.deduce({push({problem_.grammar.starts.front()}, nullptr), 0}, {"axiom"});
    while (const std::optional<ItemNumber> number = chart_.next()) {
      const auto [prediction, position] = chart_[*number];
      if (prediction == nullptr) {
        if (position == problem_.length()) trace_.goals.push_back(*number);
      } else if (!problem_.is_terminal(prediction->symbol)) {
        for (const RuleId rule : problem_.rules_of[prediction->symbol]) predict(*number, rule);
      } else if (problem_.matches(prediction->symbol, position)) {
        chart_.deduce({prediction->rest, position + 1}, {"scan", {*number}, problem_.quoted_token(position)});
      }
    }
  }

 private:
  /// Equal predictions are one object, and share their tails. The empty one is null.
  struct Prediction {
    SymbolId symbol;
    bool nonempty = false;
    const Prediction* rest = nullptr;
    std::size_t least_tokens = 0;

    auto operator<=>(const Prediction&) const = default;
  };

  struct Item {
    const Prediction* prediction = nullptr;
    Position position = 0;

    auto operator<=>(const Item&) const = default;
  };

  static std::size_t least_tokens(const Prediction* prediction) {
    return prediction == nullptr ? 0 : prediction->least_tokens;
  }

  const Prediction* push(const Child& child, const Prediction* rest) {
    const std::size_t tokens = least_tokens(rest) + (problem_.derivable.nullable(child) ? 0 : 1);
    const bool nonempty = child.nonempty && problem_.derivable.empty[child.symbol];
    return &*predictions_.insert({child.symbol, nonempty, rest, tokens}).first;
  }

  void predict(ItemNumber number, RuleId rule) {
    chart_.spend();
    const Prediction* prediction = chart_[number].prediction;
    const Position position = chart_[number].position;
    if (!problem_.applies(rule, position)) return;
    const std::vector<Child>& right = problem_.grammar.rules[rule].right;
    const std::size_t solid =
        std::ranges::count_if(right, [&](const Child& child) { return !problem_.derivable.nullable(child); });
    const bool owes_token = prediction->nonempty && solid == 0;
    if (least_tokens(prediction->rest) + (owes_token ? 1 : solid) > problem_.length() - position) return;

    const auto add = [&](const Prediction* result) {
      chart_.deduce({result, position}, {"predict", {number}, problem_.production(rule)});
    };
    const Prediction* result = prediction->rest;
    for (std::size_t index = right.size(); index-- > 0;) {
      // Any child may be the first to consume input; those before it are then empty.
      if (owes_token) add(push({right[index].symbol, true}, result));
      result = push(right[index], result);
    }
    if (!owes_token) add(result);
  }

  std::string describe(const Item& item) const {
    std::string text;
    const Prediction* rest = item.prediction;
    for (std::size_t shown = 0; rest != nullptr && shown < most_symbols_shown; ++shown, rest = rest->rest)
      text.append(shown == 0 ? "" : " ")
          .append(problem_.name(rest->symbol))
          .append(rest->nonempty ? "!" : "");
    return fmt::format("[{}{}, {}]", text.empty() ? "ε" : text, rest != nullptr ? " …" : "", item.position);
  }

  const Problem& problem_;
  Trace& trace_;
  std::set<Prediction> predictions_;
  Deduction<Item> chart_;
};

}  // namespace

void run_top_down(const Problem& problem, Trace& trace) {
  trace.halt = find_unbounded_prediction(problem);
  if (trace.halt) return;
  const auto has_nonempty_child = [](const CoreRule& rule) {
    return std::ranges::any_of(rule.right, &Child::nonempty);
  };
  if (std::ranges::any_of(problem.grammar.rules, has_nonempty_child))
    trace.notes.push_back("`X!` is an `X` that must consume input, as a round of a repetition must");
  TopDownRecogniser(problem, trace).run();
}

}  // namespace agw::workbench::lab
