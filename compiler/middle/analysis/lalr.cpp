#include "compiler/middle/analysis/lalr.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "compiler/middle/analysis/unsplit.hpp"

namespace agw::compiler {
namespace {

/// A variant, or a plain nonterminal, in a state that predicts it.
struct Prediction {
  StackStateId state;
  SymbolId symbol;
};

struct Lookback {
  StackStateId state;  ///< Where the rule is reduced.
  RuleId rule;
  std::uint32_t prediction = 0;
};

class LookaheadFinder {
 public:
  LookaheadFinder(const Core& core, const Unsplit& unsplit, const Derivable& derivable,
                  const FirstFollow& sets, Lr0 automaton)
      : core_(core),
        unsplit_(unsplit),
        derivable_(derivable),
        sets_(sets),
        nothing_(sets.terminals.size()),
        lalr_{std::move(automaton)},
        rests_(core.rules.size()),
        latest_(core.symbols.size(), UINT32_MAX) {
    for (const StackState& state : lalr_.states) {
      is_needed_.emplace_back(state.moves.size());
      lalr_.lookaheads.emplace_back(state.reductions.size(), nothing_);
    }
    lalr_.undecided.resize(lalr_.states.size());
    lalr_.followers.resize(lalr_.states.size());
  }

  Lalr finish() && {
    for (std::size_t index = 0; index < core_.starts.size(); ++index) {
      take(StackStateId(index), core_.starts[index]);
      follow_[predict(StackStateId(index), core_.starts[index])].insert(0);
    }
    for (std::uint32_t next = 0; next < predictions_.size(); ++next) {
      for (const RuleId rule : unsplit_.instances[predictions_[next].symbol]) walk(next, rule);
    }
    close_over(includes_, follow_);

    for (const auto& [state, rule, prediction] : lookbacks_) {
      BitSet& lookahead = lalr_.lookaheads[state][reduction_of(state, unsplit_.rule_of[rule])];
      const BitSet* excluded = restriction_of(rule);
      lookahead |= excluded == nullptr ? follow_[prediction] : follow_[prediction].without(*excluded);
    }
    if (unsplit_.has_variants) {
      list_variants();
      for (const StackStateId state : lalr_.states.ids())
        lalr_.undecided[state].assign(lalr_.lookaheads[state].size(), nothing_);
      for (const StackStateId state : lalr_.states.ids()) find_undecided(state);
      drop_unneeded_shifts();
      drop_unreached_states();
    }
    for (StackState& state : lalr_.states) {
      for (StackReduction& reduction : state.reductions)
        reduction.rule = unsplit_.first_instance[reduction.rule];
    }
    return std::move(lalr_);
  }

 private:
  /// What can come after a child within its rule.
  struct Rest {
    BitSet first;
    bool nullable = true;
  };

  std::uint32_t predict(StackStateId state, SymbolId symbol) {
    // The rules of one symbol ask for the same few predictions over and over.
    std::uint32_t& latest = latest_[symbol];
    if (latest < predictions_.size() && predictions_[latest].state == state) return latest;
    const auto [entry, is_new] =
        numbers_.try_emplace(std::uint64_t{state.index} << 32 | symbol.index, predictions_.size());
    if (is_new) {
      predictions_.push_back({state, symbol});
      follow_.push_back(nothing_);
      includes_.emplace_back();
    }
    return latest = entry->second;
  }

  StackStateId take(StackStateId from, SymbolId symbol) {
    const StackState& state = lalr_.states[from];
    const StackMove* move = find_move(state, core_.unsplit(symbol));
    is_needed_[from][move - state.moves.data()] = true;
    return move->target;
  }

  const std::vector<Rest>& rests_of(RuleId rule) {
    std::vector<Rest>& rests = rests_[rule];
    const std::vector<Child>& right = core_.rules[rule].right;
    if (!rests.empty()) return rests;
    rests.assign(right.size(), {nothing_});
    for (std::size_t position = right.size() - 1; position > 0; --position) {
      Rest& before = rests[position - 1];
      before = derivable_.nullable(right[position]) ? rests[position] : Rest{nothing_, false};
      before.first |= sets_.first[right[position].symbol];
    }
    return rests;
  }

  /// Follows a rule from the state that predicts it to the one that reduces it.
  void walk(std::uint32_t prediction, RuleId rule) {
    StackStateId state = predictions_[prediction].state;
    const std::span<const Child> right = stack_children(core_, core_.rules[rule]);
    for (std::size_t position = 0; position < right.size(); ++position) {
      const SymbolId symbol = right[position].symbol;
      if (!core_.symbols[symbol].is_terminal()) {
        const Rest& rest = rests_of(rule)[position];
        const std::uint32_t child = predict(state, symbol);
        follow_[child] |= rest.first;
        if (rest.nullable) includes_[child].push_back(prediction);
      }
      state = take(state, symbol);
    }
    lookbacks_.push_back({state, rule, prediction});
  }

  std::size_t reduction_of(StackStateId state, RuleId unsplit_rule) const {
    const std::vector<StackReduction>& reductions = lalr_.states[state].reductions;
    return std::ranges::find(reductions, unsplit_rule, &StackReduction::rule) - reductions.begin();
  }

  /// The tokens before which `option yacc` does not let this instance end. Null if there are none.
  const BitSet* restriction_of(RuleId id) {
    const CoreRule& rule = core_.rules[id];
    if (stack_children(core_, rule).size() == rule.right.size()) return nullptr;
    const auto [entry, is_new] = restrictions_.try_emplace(rule.right.back().symbol, nothing_);
    if (!is_new) return &entry->second;
    for (const SymbolId token : core_.symbols[entry->first].guard->excluded) {
      if (token) {
        entry->second |= sets_.first[token];
      } else {
        entry->second.insert(0);
      }
    }
    return &entry->second;
  }

  /// Moves on nonterminals stay, so that every reduction has a state to go to.
  void drop_unneeded_shifts() {
    for (const StackStateId id : lalr_.states.ids()) {
      std::vector<StackMove>& moves = lalr_.states[id].moves;
      std::vector<StackMove> kept;
      for (std::size_t index = 0; index < moves.size(); ++index) {
        if (is_needed_[id][index] || !core_.symbols[moves[index].symbol].is_terminal())
          kept.push_back(moves[index]);
      }
      moves = std::move(kept);
    }
  }

  void list_variants() {
    for (std::size_t prediction = 0; prediction < predictions_.size(); ++prediction) {
      const auto [state, symbol] = predictions_[prediction];
      lalr_.states[state].variants.push_back({symbol});
      lalr_.followers[state].push_back(std::move(follow_[prediction]));
    }
  }

  /// Marks the reductions that lead back to this state, before the tokens that can follow a variant that is
  /// predicted here and does not have the rule.
  void find_undecided(StackStateId origin) {
    std::map<RuleId, BitSet> lacking;
    const std::vector<StackVariant>& variants = lalr_.states[origin].variants;
    for (std::size_t index = 0; index < variants.size(); ++index) {
      const BitSet& followers = lalr_.followers[origin][index];
      for (const RuleId rule : unsplit_.missing[variants[index].symbol])
        lacking.try_emplace(rule, nothing_).first->second |= followers;
      for (const RuleId rule : unsplit_.restricted[variants[index].symbol])
        lacking.try_emplace(unsplit_.rule_of[rule], nothing_).first->second |=
            followers.within(*restriction_of(rule));
    }
    for (const auto& [rule, tokens] : lacking) {
      if (const StackStateId end = end_of(origin, rule))
        lalr_.undecided[end][reduction_of(end, rule)] |= tokens;
    }
    // Nor may the stack make a phrase of which no variant is predicted here.
    const std::vector<StackMove>& moves = lalr_.states[origin].moves;
    for (std::size_t index = 0; index < moves.size(); ++index) {
      if (is_needed_[origin][index]) continue;
      for (const RuleId rule : unsplit_.rules_of[moves[index].symbol]) {
        const StackStateId end = end_of(origin, rule);
        if (end)
          lalr_.undecided[end][reduction_of(end, rule)] = lalr_.lookaheads[end][reduction_of(end, rule)];
      }
    }
  }

  /// The state that reduces an unsplit rule which begins in `state`. Absent if the stack cannot get there: a
  /// move is not needed, or a shift is in conflict, and so is left to the chart.
  StackStateId end_of(StackStateId state, RuleId rule) const {
    for (const Child& child : unsplit_.core.rules[rule].right) {
      const StackMove* move = find_move(lalr_.states[state], child.symbol);
      if (!is_needed_[state][move - lalr_.states[state].moves.data()] || is_contested(state, child.symbol))
        return {};
      state = move->target;
    }
    return state;
  }

  /// Whether the symbol is a token before which the state also reduces. A `%not` may not apply, so it does
  /// not count.
  bool is_contested(StackStateId state, SymbolId symbol) const {
    if (!core_.symbols[symbol].is_terminal()) return false;
    const std::vector<StackReduction>& reductions = lalr_.states[state].reductions;
    for (std::size_t index = 0; index < reductions.size(); ++index) {
      const std::optional<Guard>& guard =
          core_.symbols[unsplit_.core.rules[reductions[index].rule].left].guard;
      if ((!guard || guard->adjacent) && lalr_.lookaheads[state][index].intersects(sets_.first[symbol]))
        return true;
    }
    return false;
  }

  /// Keeps the order of the others.
  void drop_unreached_states() {
    IdVector<StackStateId, StackStateId> numbers(lalr_.states.size());
    Graph successors;
    for (const StackState& state : lalr_.states) {
      std::vector<std::uint32_t>& targets = successors.emplace_back();
      for (const StackMove& move : state.moves) targets.push_back(move.target.index);
    }
    // Each start symbol has a first state of its own.
    for (std::uint32_t first = 1; first < core_.starts.size(); ++first) successors[0].push_back(first);
    const std::vector<bool> is_reached = reachable_from(successors, 0);
    Lalr reached;
    for (const StackStateId id : lalr_.states.ids()) {
      if (!is_reached[id.index]) continue;
      numbers[id] = reached.states.add(std::move(lalr_.states[id]));
      reached.kernels.add(std::move(lalr_.kernels[id]));
      reached.lookaheads.add(std::move(lalr_.lookaheads[id]));
      reached.undecided.add(std::move(lalr_.undecided[id]));
      reached.followers.add(std::move(lalr_.followers[id]));
    }
    for (StackState& state : reached.states) {
      for (StackMove& move : state.moves) move.target = numbers[move.target];
    }
    lalr_ = std::move(reached);
  }

  const Core& core_;
  const Unsplit& unsplit_;
  const Derivable& derivable_;
  const FirstFollow& sets_;
  const BitSet nothing_;
  Lalr lalr_;
  IdVector<StackStateId, std::vector<bool>> is_needed_;  ///< For each move.
  IdVector<RuleId, std::vector<Rest>> rests_;
  std::map<SymbolId, BitSet> restrictions_;
  std::unordered_map<std::uint64_t, std::uint32_t> numbers_;
  IdVector<SymbolId, std::uint32_t> latest_;
  std::vector<Prediction> predictions_;
  std::vector<BitSet> follow_;  ///< For each prediction.
  Graph includes_;              ///< From each prediction to those whose rules it can end.
  std::vector<Lookback> lookbacks_;
};

}  // namespace

std::optional<Lalr> build_lalr(const Core& core, const Derivable& derivable, const FirstFollow& sets,
                               AutomatonLimit limit) {
  // The largest grammars are seldom split, and their automata are soon given up. That takes no copy of them.
  std::optional<Unsplit> unsplit;
  if (is_split(core)) unsplit = unsplit_grammar(core);
  std::optional<Lr0> automaton = unsplit ? build_lr0(unsplit->core, find_derivable(unsplit->core), limit)
                                         : build_lr0(core, derivable, limit);
  if (!automaton) return std::nullopt;
  if (!unsplit) unsplit = unsplit_grammar(core);
  return LookaheadFinder(core, *unsplit, derivable, sets, std::move(*automaton)).finish();
}

}  // namespace agw::compiler
