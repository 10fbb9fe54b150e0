#include "compiler/back/tables/lalr.hpp"

#include <algorithm>
#include <map>

namespace agw::compiler {
namespace {

constexpr std::size_t fewest_sampled_states = 8;

using Dotted = std::pair<RuleId, std::uint32_t>;
using Kernel = std::vector<Dotted>;

class LalrBuilder {
 public:
  LalrBuilder(const Core& core, const Derivable& derivable, const FirstFollow& sets)
      : core_(core),
        derivable_(derivable),
        sets_(sets),
        rules_(rules_by_left(core)),
        corners_(left_corner_graph(core, derivable)),
        marks_(core.symbols.size()) {}

  bool build_states(AutomatonLimit limit) {
    kernels_.add(nullptr);
    lalr_.states.add({});
    for (std::size_t next = 0; next < kernels_.size(); ++next) {
      expand(StackStateId(next));
      const std::size_t cells = kernels_.size() * (core_.symbols.size() + sets_.terminals.size());
      // Judging by the states so far, a hopeless automaton is given up after a few of them.
      const std::size_t projected =
          dotted_rules_ * kernels_.size() / std::max(next + 1, fewest_sampled_states);
      if (projected > limit.items || cells > limit.cells()) return false;
    }
    return true;
  }

  Lalr finish() {
    number_transitions();
    std::vector<BitSet> follow = read_sets();
    Graph includes(follow.size());
    std::vector<std::tuple<StackStateId, RuleId, std::uint32_t>> lookbacks;
    for (std::uint32_t transition = 0; transition < transitions_.size(); ++transition) {
      const auto [from, move] = transitions_[transition];
      for (const RuleId rule : rules_[move->symbol])
        lookbacks.emplace_back(walk(from, rule, transition, includes), rule, transition);
    }
    close_over(includes, follow);

    for (const StackState& state : lalr_.states)
      lalr_.lookaheads.emplace_back(state.reductions.size(), BitSet(sets_.terminals.size()));
    for (const auto& [state, rule, transition] : lookbacks) {
      const std::vector<StackReduction>& reductions = lalr_.states[state].reductions;
      lalr_.lookaheads[state][std::ranges::find(reductions, rule, &StackReduction::rule) -
                              reductions.begin()] |= follow[transition];
    }
    return std::move(lalr_);
  }

 private:
  /// The symbols that the roots reach through `successors`. `marks_` is left set for them.
  std::vector<SymbolId> spread(const std::vector<SymbolId>& roots, auto successors) {
    ++mark_;
    std::vector<SymbolId> reached;
    const auto reach = [&](SymbolId symbol) {
      if (std::exchange(marks_[symbol], mark_) != mark_) reached.push_back(symbol);
    };
    for (const SymbolId root : roots) reach(root);
    for (std::size_t next = 0; next < reached.size(); ++next) successors(reached[next], reach);
    return reached;
  }

  Kernel closure(StackStateId id) {
    Kernel dotted = id.index == 0 ? Kernel() : *kernels_[id];
    std::vector<SymbolId> awaited;
    if (id.index == 0) awaited.push_back(core_.start);
    for (const auto& [rule, dot] : dotted) {
      if (dot < core_.rules[rule].right.size()) awaited.push_back(core_.rules[rule].right[dot].symbol);
    }
    spread(awaited, [&](SymbolId symbol, auto reach) {
      for (const RuleId rule : rules_[symbol]) {
        dotted.emplace_back(rule, 0);
        if (!core_.rules[rule].right.empty()) reach(core_.rules[rule].right.front().symbol);
      }
    });
    dotted_rules_ += dotted.size();
    return dotted;
  }

  void expand(StackStateId id) {
    std::map<SymbolId, Kernel> successors;
    // The start symbol's own move from state 0 leads to a state that no other move shares.
    if (id.index == 0) successors[core_.start];
    std::vector<SymbolId> behind_empties;
    for (const auto& [rule, dot] : closure(id)) {
      const std::vector<Child>& right = core_.rules[rule].right;
      if (dot == right.size()) {
        lalr_.states[id].reductions.push_back({rule});
        continue;
      }
      successors[right[dot].symbol].emplace_back(rule, dot + 1);
      if (dot > 0) continue;
      for (const Child& corner : derivable_.left_corners(core_.rules[rule]).subspan(1))
        behind_empties.push_back(corner.symbol);
    }
    spread(behind_empties, [&](SymbolId symbol, auto reach) {
      for (const std::uint32_t corner : corners_[symbol.index]) reach(SymbolId(corner));
    });
    for (auto& [symbol, kernel] : successors) {
      std::sort(kernel.begin(), kernel.end());
      const bool accepts = id.index == 0 && symbol == core_.start;
      const auto [entry, is_new] =
          numbers_.emplace(std::pair(accepts, std::move(kernel)), StackStateId(kernels_.size()));
      if (is_new) {
        kernels_.add(&entry->first.second);
        lalr_.states.add({.symbol = symbol, .accepts = accepts});
      }
      lalr_.states[id].moves.push_back({symbol, entry->second, marks_[symbol] != mark_});
    }
  }

  void number_transitions() {
    for (const StackStateId state : lalr_.states.ids()) {
      std::vector<std::uint32_t>& numbers = transition_numbers_.emplace_back();
      for (const StackMove& move : lalr_.states[state].moves) {
        numbers.push_back(static_cast<std::uint32_t>(transitions_.size()));
        if (!core_.symbols[move.symbol].is_terminal()) transitions_.emplace_back(state, &move);
      }
    }
  }

  /// The terminals that can come next after each transition, within the rules of its target's kernel.
  std::vector<BitSet> read_sets() const {
    std::vector<BitSet> by_state;
    for (const StackStateId state : lalr_.states.ids()) {
      BitSet& next = by_state.emplace_back(sets_.terminals.size());
      if (lalr_.states[state].accepts) next.insert(0);
      if (state.index == 0) continue;
      for (const auto& [rule, dot] : *kernels_[state]) {
        for (const Child& child : std::span(core_.rules[rule].right).subspan(dot)) {
          next |= sets_.first[child.symbol];
          if (!derivable_.nullable(child)) break;
        }
      }
    }
    std::vector<BitSet> sets;
    for (const auto& [from, move] : transitions_) sets.push_back(by_state[move->target.index]);
    return sets;
  }

  /// Follows a rule from a state, noting which of its children can end it, and gives the state that reduces
  /// it.
  StackStateId walk(StackStateId state, RuleId rule, std::uint32_t transition, Graph& includes) const {
    const std::vector<Child>& right = core_.rules[rule].right;
    std::size_t tail = right.size();
    while (tail > 0 && derivable_.nullable(right[tail - 1])) --tail;
    for (std::size_t position = 0; position < right.size(); ++position) {
      const std::vector<StackMove>& moves = lalr_.states[state].moves;
      const auto move = std::ranges::lower_bound(moves, right[position].symbol, {}, &StackMove::symbol);
      if (position + 1 >= tail && !core_.symbols[move->symbol].is_terminal()) {
        includes[transition_numbers_[state][move - moves.begin()]].push_back(transition);
      }
      state = move->target;
    }
    return state;
  }

  const Core& core_;
  const Derivable& derivable_;
  const FirstFollow& sets_;
  IdVector<SymbolId, std::vector<RuleId>> rules_;
  Graph corners_;
  IdVector<SymbolId, std::size_t> marks_;
  std::size_t mark_ = 0;
  std::size_t dotted_rules_ = 0;
  std::map<std::pair<bool, Kernel>, StackStateId> numbers_;
  IdVector<StackStateId, const Kernel*> kernels_;
  std::vector<std::pair<StackStateId, const StackMove*>> transitions_;  ///< On nonterminals.
  IdVector<StackStateId, std::vector<std::uint32_t>> transition_numbers_;
  Lalr lalr_;
};

}  // namespace

std::optional<Lalr> build_lalr(const Core& core, const Derivable& derivable, const FirstFollow& sets,
                               AutomatonLimit limit) {
  LalrBuilder builder(core, derivable, sets);
  if (!builder.build_states(limit)) return std::nullopt;
  return builder.finish();
}

}  // namespace agw::compiler
