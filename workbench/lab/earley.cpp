// Correa (1991): Earley's algorithm for S-attributed grammars, with states ⟨A → α • β, f, δ⟩ in sets Si.
//
//   axiom     ⟨φ → • S ⊥, 0, ⊥^k⟩ in S0
//   predict   ⟨A → α • X β, f, δ⟩ in Si gives ⟨X → • γ, i, μ⟩ there, for each μ in FIRST_k(β δ)
//   scan      ⟨A → α • a β, f, δ⟩ in Si gives ⟨A → α a • β, f, δ⟩ in Si+1, if the next token is a
//   complete  ⟨X → γ •, m, μ⟩ in Si, where μ comes next, and ⟨A → α • X β, f, δ⟩ in Sm give
//             ⟨A → α X • β, f, δ⟩ in Si, with the attributes of X
//   goal      ⟨φ → S ⊥ •, 0, ⊥^k⟩ in Sn+1, once for each reading
//
// A condition is checked as soon as the dot has passed what it reads, and the left side is evaluated when the
// dot reaches the end. admission.hpp decides which final states are added.
#include <fmt/core.h>

#include <algorithm>

#include "agw/limit_scope.hpp"
#include "workbench/lab/admission.hpp"
#include "workbench/lab/algorithms.hpp"

namespace agw::workbench::lab {
namespace {

class CorreaParser {
 public:
  CorreaParser(const Problem& problem, Trace& trace)
      : problem_(problem),
        trace_(trace),
        attribution_(problem),
        chart_(trace, problem.options.limits,
               [this](const EarleyState& state) { return describe_state(problem_, attribution_, state); }),
        first_(problem, chart_),
        root_{{problem.grammar.starts.front()}} {}

  void run() {
    if (std::optional<std::string> failure = attribution_.evaluate_globals())
      return trace_.notes.push_back(std::move(*failure));
    for (position_ = 0; position_ <= problem_.length(); ++position_) {
      sets_.emplace_back();
      const auto mark = chart_.mark();
      Relaxation relaxation;
      do {
        chart_.rewind(mark);
        build_set(relaxation);
      } while (relaxation.revise());
    }
    scan_end_marker();
  }

  /// Why the limit was reached, if a cycle was making new values.
  std::optional<Halt> blame_cycle(const LimitReached& limit) const {
    const SymbolId symbol = work_ ? work_->admission.circling() : SymbolId();
    if (!symbol) return std::nullopt;
    const Graph graph = spanning_graph(problem_.grammar, problem_.derivable);
    const std::string cycle = problem_.path_text(shortest_path(graph, symbol.index, symbol.index));
    std::string remedy =
        "give its attributes a `partition`, or remove the cycle with `agw transform --to no-cycles`";
    if (!limit.option.empty())
      remedy += fmt::format("; if the values do end, raise the limit with `{}`", limit.option);
    return Halt{
        Halt::Kind::limit,
        fmt::format("{}: `earley` cannot end while the cycle {} makes new values", limit.message, cycle),
        remedy};
  }

 private:
  /// A state whose dot is before a symbol.
  struct Waiting {
    ItemNumber item = 0;
    std::uint32_t steps = 0;  ///< The most steps round a cycle of any child in the same Contest.
  };
  using StateSet = std::map<SymbolId, std::vector<Waiting>>;

  /// What only the state set that is being built needs.
  struct Work {
    Admission admission;
    std::map<ItemNumber, std::uint32_t> steps;
    std::set<std::pair<SymbolId, Lookahead>> predicted;
    std::map<SymbolId, std::vector<Constituent>> empty;
  };

  void build_set(Relaxation& relaxation) {
    sets_.back().clear();
    work_.emplace(Work{{problem_, attribution_, chart_, relaxation}});
    if (position_ == 0) {
      chart_.deduce({.lookahead = Lookahead(problem_.options.lookahead)}, {"axiom"});
    } else {
      scan(position_ - 1);
    }
    for (;;) {
      while (const std::optional<ItemNumber> number = chart_.next()) predict(*number);
      const std::optional<Constituent> constituent = work_->admission.admit_next();
      if (!constituent) return;
      complete(*constituent);
    }
  }

  void scan(Position from) {
    for (const SymbolId terminal : problem_.terminals_at(from)) {
      for (const Values& reading : attribution_.readings_of_token(terminal, from)) {
        for (const Waiting waiting : sets_[from][terminal])
          advance(waiting, {reading}, {"scan", {waiting.item}, problem_.quoted_token(from)});
      }
    }
  }

  void predict(ItemNumber number) {
    const EarleyState& state = chart_[number];
    const std::span<const Child> right = right_side(state);
    if (state.dot() == right.size()) return;
    const SymbolId symbol = right[state.dot()].symbol;
    const Waiting waiting{number, work_->steps[number]};
    sets_.back()[symbol].push_back(waiting);
    if (problem_.is_terminal(symbol)) return;

    for (const Lookahead& lookahead : first_.of(right.subspan(state.dot() + 1), state.lookahead)) {
      if (!work_->predicted.emplace(symbol, lookahead).second) continue;
      for (const RuleId rule : problem_.rules_of[symbol]) {
        if (!problem_.applies(rule, position_)) continue;
        EarleyState predicted{position_, rule, position_, lookahead};
        const bool is_empty = problem_.grammar.rules[rule].right.empty();
        Evaluation result =
            is_empty ? attribution_.step(rule, 0, {}, {}, position_, position_, position_) : Evaluation();
        add(std::move(predicted), std::move(result), 0, {"predict", {number}});
      }
    }
    // The Completer will not come back to the empty readings found earlier, so they are used here.
    for (const Constituent& child : work_->empty[symbol])
      advance(waiting, child, {"complete", {child.item, number}});
  }

  void complete(const Constituent& child) {
    const EarleyState& state = chart_[child.item];
    const SymbolId symbol = problem_.grammar.rules[state.rule].left;
    if (state.origin == position_) work_->empty[symbol].push_back(child);
    for (const Waiting waiting : sets_[state.origin][symbol])
      advance(waiting, child, {"complete", {child.item, waiting.item}});
  }

  void advance(Waiting waiting, const Constituent& child, Inference inference) {
    const EarleyState& state = chart_[waiting.item];
    const Child& next = right_side(state)[state.dot()];
    const bool child_is_empty = state.set == position_;
    if (next.nonempty && child_is_empty) return;

    EarleyState moved{position_, state.rule, state.origin, state.lookahead, state.children};
    moved.children.push_back(child.values);
    if (!state.rule) return void(chart_.deduce(moved, std::move(inference)));

    const auto& symbols = problem_.compiled.tables.symbols;
    const bool in_contest =
        state.origin == state.set &&
        symbols[next.symbol].component == symbols[problem_.grammar.rules[state.rule].left].component;
    const std::uint32_t steps = std::max(child_is_empty ? waiting.steps : 0, in_contest ? child.steps : 0);
    add(std::move(moved),
        attribution_.step(state.rule, state.dot(), state.kept, child.values, state.origin, state.set,
                          position_),
        steps, std::move(inference));
  }

  void add(EarleyState state, Evaluation result, std::uint32_t steps, Inference inference) {
    chart_.spend();
    if (result.failure) {
      inference.note = std::move(*result.failure);
      return chart_.discard(Fate::pruned,
                            {describe_state(problem_, attribution_, state, false), std::move(inference)});
    }
    state.kept = std::move(result.values);
    const CoreRule& rule = problem_.grammar.rules[state.rule];
    if (state.dot() < rule.right.size()) {
      work_->steps.emplace(chart_.deduce(state, std::move(inference)), steps);
    } else if (!first_.comes_next(state.lookahead, position_)) {
      inference.note = "not completed: its lookahead does not come next";
      chart_.deduce(state, std::move(inference));
    } else {
      // Only the author's productions count as steps round a cycle, and not the rules that the compiler adds.
      const bool is_free =
          problem_.grammar.symbols[rule.left].role == SymbolRole::hidden || (rule.transparent && steps > 0);
      work_->admission.offer({std::move(state), std::move(inference), is_free ? steps : steps + 1});
    }
  }

  void scan_end_marker() {
    for (ItemNumber number = 1, last = chart_.size(); number <= last; ++number) {
      if (chart_[number].rule || chart_[number].dot() == 0 || chart_[number].set != problem_.length())
        continue;
      EarleyState goal = chart_[number];
      ++goal.set;
      goal.children.emplace_back();
      trace_.goals.push_back(chart_.deduce(goal, {"scan", {number}, "the end of the input"}));
      trace_.readings.push_back(goal.children.front());
    }
    std::sort(trace_.readings.begin(), trace_.readings.end());
  }

  /// Without the end marker, which is scanned last of all.
  std::span<const Child> right_side(const EarleyState& state) const {
    return state.rule ? problem_.grammar.rules[state.rule].right : root_;
  }

  const Problem& problem_;
  Trace& trace_;
  Attribution attribution_;
  Deduction<EarleyState> chart_;
  FirstSets first_;
  std::vector<Child> root_;
  std::vector<StateSet> sets_;
  std::optional<Work> work_;
  Position position_ = 0;
};

}  // namespace

void run_earley(const Problem& problem, Trace& trace) {
  const ValueLimitScope scope(problem.options.limits);
  CorreaParser parser(problem, trace);
  try {
    parser.run();
  } catch (const LimitReached& limit) {
    trace.halt = parser.blame_cycle(limit);
    throw;
  }
}

}  // namespace agw::workbench::lab
