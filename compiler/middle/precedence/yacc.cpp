#include "compiler/middle/precedence/yacc.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "compiler/forms/core/too_large.hpp"
#include "compiler/middle/analysis/lalr.hpp"
#include "compiler/middle/precedence/edges.hpp"

namespace agw::compiler {
namespace {

/// One thing that the parser could do before a token. Yacc knows no guards, so they are looked through.
struct Choice {
  RuleId rule;          ///< The one to reduce, or absent for a shift.
  StackStateId target;  ///< Of a shift.
  RuleId first_step;  ///< What the state itself does for it: the reduction of that rule or of a guard, or the
                      ///< shift.

  friend auto operator<=>(const Choice&, const Choice&) = default;
};

class SettledTable {
 public:
  SettledTable(const Core& core, Levels& levels, const FirstFollow& sets, Lalr lalr)
      : core_(core), levels_(levels), sets_(sets), lalr_(std::move(lalr)) {
    for (const StackStateId state : lalr_.states.ids()) settle_state(state);
  }

  /// The state after a symbol. Absent if the shift has lost.
  StackStateId move(StackStateId state, SymbolId symbol) const {
    const StackMove* found = find_move(lalr_.states[state], symbol);
    return found == nullptr || lost_shifts_.contains({state, symbol}) ? StackStateId() : found->target;
  }

  /// The tokens before which a reduction has lost, sorted. An absent one is the end of the input.
  const std::vector<SymbolId>* lost_reductions(StackStateId state, RuleId rule) const {
    const auto found = lost_reductions_.find({state, rule});
    return found == lost_reductions_.end() ? nullptr : &found->second;
  }

  std::vector<SettledConflict> conflicts() const {
    std::vector<SettledConflict> conflicts;
    for (const auto& [verdict, tokens] : verdicts_)
      conflicts.emplace_back(verdict).tokens.assign(tokens.begin(), tokens.end());
    return conflicts;
  }

 private:
  void settle_state(StackStateId state) {
    const std::vector<BitSet>& lookaheads = lalr_.lookaheads[state];
    if (lookaheads.empty()) return;
    std::vector<std::uint32_t> reductions(sets_.terminals.size());
    for (const BitSet& lookahead : lookaheads)
      lookahead.for_each([&](std::uint32_t member) { ++reductions[member]; });
    // The end of the input comes last, as an absent symbol does in a sorted list.
    for (std::size_t turn = 1; turn <= reductions.size(); ++turn) {
      const std::size_t member = turn % reductions.size();
      if (reductions[member] > 1 || (reductions[member] == 1 && shifts(state, member))) settle(state, member);
    }
  }

  bool shifts(StackStateId state, std::size_t member) const {
    if (member == 0) return lalr_.states[state].accepts;
    return find_move(lalr_.states[state], sets_.terminals[member]) != nullptr;
  }

  /// Reductions in the order of their rules, and then shifts.
  std::vector<Choice> find_choices(StackStateId origin, std::size_t member) const {
    const SymbolId token = sets_.terminals[member];
    std::vector<Choice> choices;
    std::set<StackStateId> seen;
    for (std::vector<std::pair<StackStateId, RuleId>> pending{{origin, {}}}; !pending.empty();) {
      const auto [id, first_step] = pending.back();
      pending.pop_back();
      if (!seen.insert(id).second) continue;
      const StackState& state = lalr_.states[id];
      if (shifts(id, member))
        choices.push_back({{}, token ? find_move(state, token)->target : StackStateId(), first_step});
      for (std::size_t index = 0; index < state.reductions.size(); ++index) {
        if (!lalr_.lookaheads[id][index].contains(member)) continue;
        const RuleId rule = state.reductions[index].rule;
        const SymbolId left = core_.rules[rule].left;
        const std::optional<Guard>& guard = core_.symbols[left].guard;
        if (!guard) {
          choices.push_back({rule, {}, first_step ? first_step : rule});
        } else if (std::ranges::count(guard->excluded, token) == 0) {
          pending.emplace_back(find_move(state, left)->target, first_step ? first_step : rule);
        }
      }
    }
    std::sort(choices.begin(), choices.end());
    return choices;
  }

  /// That of the token, unless it is the operator of every rule that shifts it, and `%level` gives those
  /// another.
  Level level_of_shift(std::span<const Choice> shifts, SymbolId token) const {
    if (!token) return 0;
    std::set<Level> levels;
    for (const Choice& shift : shifts) {
      for (const auto& [id, dot] : lalr_.kernels[shift.target]) {
        const CoreRule& rule = core_.rules[id];
        const bool overruled = rule.level_on_both_sides && dot > 1 && edges_of(core_, rule).left_operand &&
                               operator_of(core_, rule) == token;
        levels.insert(overruled ? rule.level : core_.symbols[token].level);
      }
    }
    return levels.size() == 1 ? *levels.begin() : core_.symbols[token].level;
  }

  /// As in Bison, levels are compared rule by rule, and only for as long as the shift is still there.
  void settle(StackStateId state, std::size_t member) {
    using Winner = SettledConflict::Winner;
    const SymbolId token = sets_.terminals[member];
    const std::vector<Choice> choices = find_choices(state, member);
    const auto first_shift = std::ranges::find(choices, RuleId(), &Choice::rule);
    const std::span<const Choice> shifts(first_shift, choices.end());
    const Level token_level = level_of_shift(shifts, token);

    bool can_shift = !shifts.empty();
    bool refused = false;
    std::vector<Choice> reductions;
    for (const Choice& choice : std::span(choices.begin(), first_shift)) {
      const CoreRule& rule = core_.rules[choice.rule];
      const Decision decision = can_shift ? levels_.decide(rule.level, token_level) : Decision::open;
      if (decision == Decision::open || decision == Decision::reduce) reductions.push_back(choice);
      if (decision == Decision::open) continue;
      levels_.credit(rule.level, token_level);
      can_shift = decision == Decision::shift;
      refused = decision == Decision::error;
      const Winner winner = can_shift ? Winner::shift : refused ? Winner::neither : Winner::reduction;
      verdicts_[{true, winner, rule.source}].insert(token);
    }
    if (refused) reductions.clear();
    for (const Choice& loser : std::span(reductions).subspan(can_shift || reductions.empty() ? 0 : 1)) {
      const ProductionId earlier = can_shift ? ProductionId() : core_.rules[reductions.front().rule].source;
      verdicts_[{false, can_shift ? Winner::shift : Winner::earlier, core_.rules[loser.rule].source, earlier}]
          .insert(token);
    }
    reductions.resize(reductions.empty() ? 0 : 1);
    keep(state, token, choices, can_shift ? shifts : std::span<const Choice>(reductions));
  }

  void keep(StackStateId state, SymbolId token, const std::vector<Choice>& choices,
            std::span<const Choice> winners) {
    std::set<RuleId> losers;
    for (const Choice& choice : choices) losers.insert(choice.first_step);
    for (const Choice& winner : winners) losers.erase(winner.first_step);
    for (const RuleId loser : losers) {
      if (loser) {
        lost_reductions_[{state, loser}].push_back(token);
      } else {
        lost_shifts_.emplace(state, token);
      }
    }
  }

  const Core& core_;
  Levels& levels_;
  const FirstFollow& sets_;
  const Lalr lalr_;
  std::set<std::pair<StackStateId, SymbolId>> lost_shifts_;
  std::map<std::pair<StackStateId, RuleId>, std::vector<SymbolId>> lost_reductions_;
  std::map<SettledConflict, std::set<SymbolId>> verdicts_;
};

VariantGraph follow_table(const Core& core, const SettledTable& table) {
  const auto rules = rules_by_left(core);
  VariantGraph graph;
  std::unordered_map<std::uint64_t, std::uint32_t> numbers;
  std::vector<std::pair<StackStateId, SymbolId>> places;
  const auto number = [&](StackStateId state, SymbolId symbol) {
    const auto [entry, is_new] = numbers.try_emplace(std::uint64_t{state.index} << 32 | symbol.index);
    if (is_new) {
      entry->second = graph.add_variant(symbol);
      places.emplace_back(state, symbol);
    }
    return entry->second;
  };

  for (std::size_t index = 0; index < core.starts.size(); ++index)
    number(StackStateId(index), core.starts[index]);
  std::vector<StackStateId> path;
  std::vector<std::uint32_t> children;
  for (std::uint32_t variant = 0; variant < places.size(); ++variant) {
    const auto [origin, symbol] = places[variant];
    for (const RuleId rule : rules[symbol]) {
      const std::vector<Child>& right = core.rules[rule].right;
      path.assign(1, origin);
      for (auto child = right.begin(); child != right.end() && path.back(); ++child)
        path.push_back(table.move(path.back(), child->symbol));
      if (!path.back()) continue;
      children.clear();
      for (std::size_t position = 0; position < right.size(); ++position) {
        const SymbolId child = right[position].symbol;
        children.push_back(core.symbols[child].is_terminal() ? VariantGraph::terminal
                                                             : number(path[position], child));
      }
      const std::vector<SymbolId>* lost = table.lost_reductions(path.back(), rule);
      graph.add_instance(variant, rule, children, lost == nullptr ? 0 : graph.add_restriction(*lost));
    }
  }
  return graph;
}

}  // namespace

VariantGraph yacc_variants(const Core& core, Levels& levels, AutomatonLimit limit,
                           std::vector<SettledConflict>& settled) {
  const Derivable derivable = find_derivable(core);
  const FirstFollow sets = find_first_follow(core, derivable);
  std::optional<Lalr> lalr = build_lalr(core, derivable, sets, limit.where_required());
  if (!lalr) {
    throw TooLarge{core.symbols[core.starts.front()].span,
                   "`option yacc` needs the LALR(1) automaton, which is too large",
                   "raise `--max-automaton-items`, or remove the option"};
  }
  const SettledTable table(core, levels, sets, std::move(*lalr));
  settled = table.conflicts();
  return follow_table(core, table);
}

}  // namespace agw::compiler
