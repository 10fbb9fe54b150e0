#include "compiler/back/tables/machine.hpp"

#include <algorithm>
#include <unordered_map>

#include "compiler/middle/analysis/sequence_hash.hpp"

namespace agw::compiler {
namespace {

/// Turns sets of terminals into sets of token kinds, each stored once.
class Lookaheads {
 public:
  Lookaheads(const FirstFollow& sets, Tables& tables)
      : sets_(sets), tables_(tables), kinds_of_(tables.symbols.size()) {
    for (std::uint32_t kind = 0; kind < tables.scanner.kinds.size(); ++kind) {
      for (const SymbolId terminal : tables.scanner.kinds[kind]) kinds_of_[terminal].push_back(kind);
    }
  }

  LookaheadId add(const BitSet& terminals) {
    const auto [entry, is_new] = known_.try_emplace(terminals, LookaheadId(tables_.lookaheads.size()));
    if (!is_new) return entry->second;
    terminals_.resize(tables_.lookaheads.size());
    terminals_.push_back(&entry->first);
    BitSet& kinds = tables_.lookaheads.emplace_back(tables_.scanner.kinds.size());
    terminals.for_each([&](std::uint32_t member) {
      if (member == 0) return kinds.insert(Token::end_of_input);
      for (const std::uint32_t kind : kinds_of_[sets_.terminals[member]]) kinds.insert(kind);
    });
    return entry->second;
  }

  /// What `add` has given the id to.
  const BitSet& terminals(LookaheadId id) const { return *terminals_[id]; }

 private:
  struct Hash {
    std::size_t operator()(const BitSet& set) const {
      return SequenceHash()(std::get<0>(BitSet::fields(set)));
    }
  };

  const FirstFollow& sets_;
  Tables& tables_;
  IdVector<SymbolId, std::vector<std::uint32_t>> kinds_of_;
  std::unordered_map<BitSet, LookaheadId, Hash> known_;
  IdVector<LookaheadId, const BitSet*> terminals_;
};

/// The rules of one symbol share a state for as long as their steps are equal.
struct SharedMove {
  SymbolId left;
  StateId source;
  Step step;
  Best best;

  bool operator==(const SharedMove&) const = default;

  struct Hash {
    std::size_t operator()(const SharedMove& move) const {
      const std::uint64_t origin = std::uint64_t{move.left.index} << 32 | move.source.index;
      const std::uint64_t step = std::uint64_t{move.step.symbol.index} << 32 | move.step.action.index;
      return detail::heap::scramble(origin) ^ step;
    }
  };
};

void add_states(const Core& core, const Derivable& derivable, const Plan& plan, Tables& tables) {
  std::size_t most_states = 1;
  for (const CoreRule& rule : core.rules) most_states += rule.right.size();
  tables.states.reserve(most_states);
  std::unordered_map<SharedMove, StateId, SharedMove::Hash> shared(most_states / 2);
  tables.states.add({.left = core.starts.front()});
  for (const RuleId id : core.rules.ids()) {
    const CoreRule& rule = core.rules[id];
    const RulePlan& planned = plan.rules[id];
    const std::size_t corners = derivable.left_corners(rule).size();
    StateId source;
    for (std::uint32_t dot = 1; dot <= rule.right.size(); ++dot) {
      const Step& step = planned.steps[dot - 1];
      const Best best = planned.best[dot - 1];
      const bool complete = dot == rule.right.size();
      const StateId target(tables.states.size());
      if (tables.machine == Machine::tuned && !complete) {
        const auto [entry, is_new] = shared.try_emplace({rule.left, source, step, best}, target);
        if (!is_new) {
          source = entry->second;
          continue;
        }
      }
      tables.states.add({.rule = id, .dot = dot, .left = rule.left, .complete = complete, .best = best});
      if (source) tables.states[source].edges.push_back({step, target});
      if (source && derivable.nullable(rule.right[dot - 1])) tables.states[source].skips = true;
      if (dot <= corners) tables.symbols[step.symbol].entries.push_back({rule.left, source, {step, target}});
      source = target;
    }
  }
  for (State& state : tables.states) {
    if (state.edges.size() < 2) continue;
    std::stable_sort(state.edges.begin(), state.edges.end(),
                     [](const Edge& a, const Edge& b) { return a.step.symbol < b.step.symbol; });
  }
}

void add_lookaheads(const Core& core, const BaseAnalysis& base, Lookaheads& lookaheads, Tables& tables) {
  const FirstFollow& sets = base.sets;
  for (const SymbolId symbol : core.symbols.ids())
    tables.symbols[symbol].first = lookaheads.add(sets.first[symbol]);

  IdVector<SymbolId, LookaheadId> follow(core.symbols.size());
  const auto is_nullable = [&](const Edge& edge) {
    return base.derivable.nullable({edge.step.symbol, edge.step.nonempty});
  };
  // An edge always leads to a later state, and a complete state has none.
  for (std::size_t index = tables.states.size(); index-- > 0;) {
    State& state = tables.states[StateId(index)];
    if (state.complete) {
      if (!follow[state.left]) follow[state.left] = lookaheads.add(sets.follow[state.left]);
      state.lookahead = follow[state.left];
    } else if (state.edges.size() == 1 && !is_nullable(state.edges.front())) {
      state.lookahead = tables.symbols[state.edges.front().step.symbol].first;
    } else {
      BitSet useful(sets.terminals.size());
      for (const Edge& edge : state.edges) {
        useful |= sets.first[edge.step.symbol];
        if (is_nullable(edge)) useful |= lookaheads.terminals(tables.states[edge.target].lookahead);
      }
      state.lookahead = lookaheads.add(useful);
    }
  }
}

void add_stack(const Lalr& lalr, const Plan& plan, Lookaheads& lookaheads, Tables& tables) {
  tables.stack = {lalr.states, plan.stack_rules};
  for (const StackStateId state : lalr.states.ids()) {
    StackState& filled = tables.stack.states[state];
    for (std::size_t index = 0; index < filled.reductions.size(); ++index)
      filled.reductions[index].lookahead = lookaheads.add(lalr.lookaheads[state][index]);
    for (std::size_t index = 0; index < lalr.undecided[state].size(); ++index) {
      const BitSet& undecided = lalr.undecided[state][index];
      if (!undecided.empty()) filled.reductions[index].undecided = lookaheads.add(undecided);
    }
    for (std::size_t index = 0; index < filled.variants.size(); ++index)
      filled.variants[index].followers = lookaheads.add(lalr.followers[state][index]);
  }
  IdVector<SymbolId, bool> has_cycle(tables.symbols.size());
  for (const SymbolId symbol : tables.symbols.ids()) {
    if (tables.symbols[symbol].cyclic) has_cycle[tables.unsplit(symbol)] = true;
  }
  for (StackRule& rule : tables.stack.rules) {
    if (has_cycle[SymbolId(rule.shape.left)]) rule.needs_chart = true;
  }
}

}  // namespace

BaseAnalysis analyse_base(const Core& core, Machine machine, AutomatonLimit limit) {
  BaseAnalysis base{machine, find_derivable(core)};
  if (machine == Machine::basic) return base;
  base.sets = find_first_follow(core, base.derivable);
  base.lalr = build_lalr(core, base.derivable, base.sets, limit);
  return base;
}

void build_machine(const Core& core, const BaseAnalysis& base, const Plan& plan, Tables& tables) {
  add_states(core, base.derivable, plan, tables);
  if (base.machine == Machine::basic) return;
  Lookaheads lookaheads(base.sets, tables);
  add_lookaheads(core, base, lookaheads, tables);
  if (base.lalr) add_stack(*base.lalr, plan, lookaheads, tables);
}

}  // namespace agw::compiler
