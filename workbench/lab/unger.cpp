// Unger's parser as Kallmeyer (2020) writes it, with items [•X, i, j] (predicted) and [X•, i, j] (found).
//
//   axiom     [•S, 0, n]
//   predict   [•A, i, k]    gives [•X, i', j'] for each piece of each cut of i..k by some A → ... X ...
//   scan      [•a, i, i+1]  gives [a•, i, i+1] if that token is a
//   complete  [•A, i, k] and a found item for each piece of one cut give [A•, i, k]
//   goal      [S•, 0, n]
//
// In Chomsky normal form, scan takes [•A, i, i+1] straight to [A•, i, i+1]. In Greibach normal form,
// predict-scan cuts only by rules that begin with the next token, and finds that token at once.
//
// A rule has exponentially many cuts but few distinct pieces, so the cuts are never listed.
#include <fmt/core.h>

#include <algorithm>

#include "workbench/lab/algorithms.hpp"
#include "workbench/lab/deduction.hpp"

namespace agw::workbench::lab {
namespace {

enum class NormalForm { none, chomsky, greibach };

/// Either form may have an empty rule for a start symbol that is on no right side.
NormalForm normal_form_of(const Problem& problem) {
  const auto is_terminal = [&](const Child& child) { return problem.is_terminal(child.symbol); };
  const auto can_be_empty = [&](const Child& child) -> bool { return problem.derivable.empty[child.symbol]; };
  bool chomsky = true;
  bool greibach = true;
  for (const CoreRule& rule : problem.grammar.rules) {
    if (std::ranges::any_of(rule.right, can_be_empty)) return NormalForm::none;
    if (rule.right.empty()) continue;
    const auto terminals = std::ranges::count_if(rule.right, is_terminal);
    chomsky = chomsky && (terminals == 0 ? rule.right.size() == 2 : rule.right.size() == 1);
    greibach = greibach && terminals == 1 && is_terminal(rule.right.front());
  }
  return chomsky ? NormalForm::chomsky : greibach ? NormalForm::greibach : NormalForm::none;
}

class UngerRecogniser {
 public:
  UngerRecogniser(const Problem& problem, NormalForm form, Trace& trace)
      : problem_(problem),
        form_(form),
        trace_(trace),
        chart_(trace, problem.options.limits, [this](const Item& item) { return describe(item); }) {}

  void run() {
    const Item axiom{problem_.grammar.starts.front(), 0, problem_.length()};
    chart_.deduce(axiom, {"axiom"});
    while (const std::optional<ItemNumber> number = chart_.next()) {
      const Item& item = chart_[*number];
      if (item.found) {
        for (const Attempt attempt : waiting_[item]) complete(attempt);
      } else if (problem_.is_terminal(item.symbol)) {
        scan(item.symbol, *number);
      } else {
        for (const RuleId rule : problem_.rules_of[item.symbol]) predict({*number, rule});
      }
    }
    if (const std::optional<ItemNumber> goal = chart_.find(as_found(axiom))) trace_.goals.push_back(*goal);
  }

 private:
  struct Item {
    SymbolId symbol;
    Position begin = 0;
    Position end = 0;
    bool found = false;

    auto operator<=>(const Item&) const = default;
  };

  /// A predicted item, and one rule of its symbol.
  struct Attempt {
    ItemNumber item = 0;
    RuleId rule;
  };

  static Item as_found(const Item& item) { return {item.symbol, item.begin, item.end, true}; }

  Position least_width(const Child& child) const { return problem_.derivable.nullable(child) ? 0 : 1; }

  void scan(SymbolId terminal, ItemNumber number) {
    const Item& item = chart_[number];
    if (item.end == item.begin + 1 && problem_.matches(terminal, item.begin))
      chart_.deduce(as_found(item), {"scan", {number}, problem_.quoted_token(item.begin)});
  }

  void predict(Attempt attempt) {
    chart_.spend();
    const Item& item = chart_[attempt.item];
    if (!problem_.applies(attempt.rule, item.begin)) return;
    std::span<const Child> children = problem_.grammar.rules[attempt.rule].right;
    if (form_ == NormalForm::chomsky && children.size() == 1) return scan(children[0].symbol, attempt.item);

    Position needed = 0;
    for (const Child& child : children) needed += least_width(child);
    if (needed > item.end - item.begin) return;

    Position begin = item.begin;
    if (form_ == NormalForm::greibach && !children.empty()) {
      if (!problem_.matches(children[0].symbol, begin) || (children.size() == 1 && item.end != begin + 1))
        return;
      chart_.deduce({children[0].symbol, begin, begin + 1, true}, prediction(attempt));
      children = children.subspan(1);
      ++begin;
      --needed;
    }
    predict_pieces(attempt, children, begin, item.end - begin - needed);
    complete(attempt);
  }

  /// Predicts every span that each child could cover. `spare` is the number of tokens left over when every
  /// child is as short as it can be, so each boundary between children can move right by up to that many.
  void predict_pieces(Attempt attempt, std::span<const Child> children, Position earliest, Position spare) {
    const Inference inference = prediction(attempt);
    for (const Child& child : children) {
      const Position width = least_width(child);
      const Position last_begin = &child == &children.front() ? earliest : earliest + spare;
      const Position last_end = earliest + width + spare;
      for (Position begin = earliest; begin <= last_begin; ++begin) {
        for (Position end = &child == &children.back() ? last_end : begin + width; end <= last_end; ++end) {
          chart_.deduce({child.symbol, begin, end}, inference);
          waiting_[{child.symbol, begin, end, true}].push_back(attempt);
        }
      }
      earliest += width;
    }
  }

  Inference prediction(Attempt attempt) const {
    return {form_ == NormalForm::greibach ? "predict-scan" : "predict",
            {attempt.item},
            problem_.production(attempt.rule)};
  }

  void complete(Attempt attempt) {
    const Item whole = as_found(chart_[attempt.item]);
    if (chart_.find(whole)) return;
    std::optional<std::vector<ItemNumber>> from = find_cut(problem_.grammar.rules[attempt.rule], whole);
    if (!from) return;
    from->insert(from->begin(), attempt.item);
    chart_.deduce(whole, {"complete", std::move(*from), problem_.production(attempt.rule)});
  }

  /// Found items, one for each child, that cover the span of `whole`.
  std::optional<std::vector<ItemNumber>> find_cut(const CoreRule& rule, const Item& whole) {
    std::map<Position, std::vector<ItemNumber>> reached{{whole.begin, {}}};
    for (const Child& child : rule.right) {
      std::map<Position, std::vector<ItemNumber>> further;
      for (const auto& [begin, pieces] : reached) {
        const Position least_end = begin + least_width(child);
        for (Position end = &child == &rule.right.back() ? std::max(least_end, whole.end) : least_end;
             end <= whole.end; ++end) {
          chart_.spend();
          const std::optional<ItemNumber> piece = chart_.find({child.symbol, begin, end, true});
          if (piece && !further.contains(end)) (further[end] = pieces).push_back(*piece);
        }
      }
      reached = std::move(further);
    }
    const auto cut = reached.find(whole.end);
    return cut == reached.end() ? std::nullopt : std::optional(cut->second);
  }

  std::string describe(const Item& item) const {
    const std::string& name = problem_.name(item.symbol);
    return fmt::format("[{}, {}, {}]", item.found ? name + "•" : "•" + name, item.begin, item.end);
  }

  const Problem& problem_;
  NormalForm form_;
  Trace& trace_;
  Deduction<Item> chart_;
  std::map<Item, std::vector<Attempt>> waiting_;  ///< By the found item that they could use.
};

}  // namespace

void run_unger(const Problem& problem, Trace& trace) {
  const NormalForm form = normal_form_of(problem);
  if (form != NormalForm::none) {
    trace.notes.push_back(
        fmt::format("the grammar is in {} normal form, so `unger` uses its rules for that form",
                    form == NormalForm::chomsky ? "Chomsky" : "Greibach"));
  }
  UngerRecogniser(problem, form, trace).run();
}

}  // namespace agw::workbench::lab
