#include "compiler/middle/analysis/lr0.hpp"

#include <algorithm>
#include <unordered_map>

#include "compiler/middle/analysis/sequence_hash.hpp"

namespace agw::compiler {
namespace {

constexpr std::size_t fewest_sampled_states = 8;

using Kernel = std::vector<DottedRule>;

class Lr0Builder {
 public:
  Lr0Builder(const Core& core, const Derivable& derivable)
      : core_(core),
        derivable_(derivable),
        rules_(rules_by_left(core)),
        corners_(left_corner_graph(core, derivable)),
        marks_(core.symbols.size()),
        successors_(core.symbols.size()) {}

  std::optional<Lr0> build(AutomatonLimit limit) && {
    const std::size_t width =
        core_.symbols.size() + std::ranges::count_if(core_.symbols, &CoreSymbol::is_terminal);
    while (automaton_.states.size() < core_.starts.size()) add_state({}, {});
    for (std::size_t next = 0; next < automaton_.states.size(); ++next) {
      expand(StackStateId(next));
      // Judging by the states so far, a hopeless automaton is given up after a few of them.
      const std::size_t states = automaton_.states.size();
      const std::size_t projected = dotted_rules_ * states / std::max(next + 1, fewest_sampled_states);
      if (projected > limit.items || states * width > limit.cells()) return std::nullopt;
    }
    return std::move(automaton_);
  }

 private:
  /// Each of the first states awaits one start symbol.
  SymbolId start_in(StackStateId id) const {
    return id.index < core_.starts.size() ? core_.starts[id.index] : SymbolId();
  }

  StackStateId add_state(SymbolId symbol, const Kernel& kernel) {
    automaton_.kernels.add(kernel);
    return automaton_.states.add({.symbol = symbol});
  }

  /// Visits the symbols that the roots reach through `successors`. `marks_` is left set for them.
  void spread(const std::vector<SymbolId>& roots, auto successors) {
    ++mark_;
    std::vector<SymbolId> reached;
    const auto reach = [&](SymbolId symbol) {
      if (!core_.symbols[symbol].is_terminal() && std::exchange(marks_[symbol], mark_) != mark_)
        reached.push_back(symbol);
    };
    for (const SymbolId root : roots) reach(root);
    for (std::size_t next = 0; next < reached.size(); ++next) successors(reached[next], reach);
  }

  Kernel closure(StackStateId id) {
    Kernel dotted = automaton_.kernels[id];
    std::vector<SymbolId> awaited;
    if (start_in(id)) awaited.push_back(start_in(id));
    for (const auto& [rule, dot] : dotted) {
      if (dot < core_.rules[rule].right.size()) awaited.push_back(core_.rules[rule].right[dot].symbol);
    }
    spread(awaited, [&](SymbolId symbol, auto reach) {
      for (const RuleId rule : rules_[symbol]) {
        dotted.push_back({rule, 0});
        if (!core_.rules[rule].right.empty()) reach(core_.rules[rule].right.front().symbol);
      }
    });
    dotted_rules_ += dotted.size();
    return dotted;
  }

  void expand(StackStateId id) {
    std::vector<SymbolId> symbols;
    std::vector<SymbolId> behind_empties;
    for (const auto& [rule, dot] : closure(id)) {
      const std::vector<Child>& right = core_.rules[rule].right;
      if (dot == right.size()) {
        automaton_.states[id].reductions.push_back({rule});
        continue;
      }
      Kernel& successor = successors_[right[dot].symbol];
      if (successor.empty()) symbols.push_back(right[dot].symbol);
      successor.push_back({rule, dot + 1});
      if (dot > 0) continue;
      for (const Child& corner : derivable_.left_corners(core_.rules[rule]).subspan(1))
        behind_empties.push_back(corner.symbol);
    }
    const SymbolId start = start_in(id);
    if (start && successors_[start].empty()) symbols.push_back(start);
    spread(behind_empties, [&](SymbolId symbol, auto reach) {
      for (const std::uint32_t corner : corners_[symbol.index]) reach(SymbolId(corner));
    });
    std::ranges::sort(symbols);
    for (const SymbolId symbol : symbols) {
      const StackStateId target = find_successor(symbol, symbol == start);
      automaton_.states[id].moves.push_back({symbol, target, marks_[symbol] != mark_});
      successors_[symbol].clear();
    }
  }

  /// A start symbol's move from its own state leads to a state that accepts, and that no other move shares.
  StackStateId find_successor(SymbolId symbol, bool accepts) {
    Kernel& kernel = successors_[symbol];
    std::sort(kernel.begin(), kernel.end());
    if (accepts) {
      const StackStateId state = add_state(symbol, kernel);
      automaton_.states[state].accepts = true;
      return state;
    }
    const auto [entry, is_new] = numbers_.try_emplace(kernel);
    if (is_new) entry->second = add_state(symbol, kernel);
    return entry->second;
  }

  const Core& core_;
  const Derivable& derivable_;
  IdVector<SymbolId, std::vector<RuleId>> rules_;
  Graph corners_;
  IdVector<SymbolId, std::size_t> marks_;
  std::size_t mark_ = 0;
  std::size_t dotted_rules_ = 0;
  IdVector<SymbolId, Kernel> successors_;  ///< Of the state that is being expanded.
  std::unordered_map<Kernel, StackStateId, SequenceHash> numbers_;
  Lr0 automaton_;
};

}  // namespace

std::optional<Lr0> build_lr0(const Core& core, const Derivable& derivable, AutomatonLimit limit) {
  return Lr0Builder(core, derivable).build(limit);
}

}  // namespace agw::compiler
