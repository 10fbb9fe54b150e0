#include "compiler/middle/precedence/production_automaton.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "compiler/forms/core/too_large.hpp"
#include "compiler/middle/analysis/derivable.hpp"
#include "compiler/middle/precedence/edges.hpp"
#include "runtime/base/ids/sort_uniquely.hpp"

namespace agw::compiler {
namespace {

using State = ProductionAutomaton::State;
using States = ProductionAutomaton::States;

constexpr std::size_t most_production_states = 1'000'000;

IdVector<SymbolId, SymbolId> find_hosts(const Core& core) {
  IdVector<SymbolId, SymbolId> parents(core.symbols.size());
  for (const SymbolId start : core.starts) parents[start] = start;
  for (const CoreRule& rule : core.rules) {
    const bool is_unit = rule.right.size() == 1 && !core.symbols[rule.left].is_part();
    for (const Child& child : rule.right) {
      SymbolId& parent = parents[child.symbol];
      parent = is_unit && (!parent || parent == rule.left) ? rule.left : child.symbol;
    }
  }
  // Every symbol in use is reached from the start, so no chain of sole parents is a circle.
  IdVector<SymbolId, SymbolId> hosts(core.symbols.size());
  for (const SymbolId symbol : core.symbols.ids()) {
    std::vector path{symbol};
    while (!hosts[path.back()] && parents[path.back()] && parents[path.back()] != path.back())
      path.push_back(parents[path.back()]);
    const SymbolId host = hosts[path.back()] ? hosts[path.back()] : path.back();
    for (const SymbolId below : path) hosts[below] = host;
  }
  return hosts;
}

/// The symbols that have a level in their own rules, or in those of their groups and repetitions.
std::vector<bool> find_ranked_symbols(const Core& core) {
  Graph users(core.symbols.size());
  std::vector<std::uint32_t> ranked;
  for (const CoreRule& rule : core.rules) {
    if (rule.level != 0) ranked.push_back(rule.left.index);
    for (const Child& child : rule.right) {
      if (core.symbols[child.symbol].level != 0) ranked.push_back(rule.left.index);
      if (core.symbols[child.symbol].is_part() || core.symbols[child.symbol].tail != Tail::none)
        users[child.symbol.index].push_back(rule.left.index);
    }
  }
  return reachable_from_any(users, std::move(ranked));
}

/// The productions of one host as a nondeterministic automaton, built from their ends backwards.
class Paths {
 public:
  Paths(const Core& core, const IdVector<SymbolId, std::vector<RuleId>>& rules, SymbolId host)
      : core_(core), rules_(rules), host_(host) {
    starts_.push_back(before(host, add({.can_end = true})));
  }

  void add_rule(const CoreRule& rule) {
    const auto [end, is_new] = ends_.try_emplace(edges_of(core_, rule).level);
    if (is_new) end->second = add({.level = end->first, .can_end = true});
    starts_.push_back(before_all(rule.right, end->second));
  }

  /// The subset construction. Gives the start state.
  State determinise(std::vector<ProductionAutomaton::Node>& states) const {
    const auto first = static_cast<State>(states.size());
    std::map<States, State> numbers;
    std::vector<const States*> subsets;
    const auto number = [&](const States& members) {
      const auto [entry, is_new] = numbers.try_emplace(closure(members), first + subsets.size());
      if (is_new) subsets.push_back(&entry->first);
      require_room(subsets.size());
      return entry->second;
    };
    number(starts_);
    for (std::size_t next = 0; next < subsets.size(); ++next) {
      ProductionAutomaton::Node state;
      std::map<SymbolId, States> targets;
      for (const State member : *subsets[next]) {
        const Point& point = points_[member];
        if (point.child) targets[point.child].push_back(point.next.front());
        if (point.level) state.levels.push_back(*point.level);
        state.can_end = state.can_end || point.can_end;
      }
      sort_uniquely(state.levels);
      for (const auto& [child, members] : targets) state.moves[child] = number(members);
      states.push_back(std::move(state));
    }
    return first;
  }

 private:
  struct Point {
    SymbolId child;  ///< Read on the way to `next`. If it is absent, nothing is.
    States next;
    std::optional<Level> level;
    bool can_end = false;
  };

  void require_room(std::size_t states) const {
    if (states <= most_production_states) return;
    throw TooLarge{core_.symbols[host_].span, "the productions of `" + core_.symbols[host_].name +
                                                  "` have too many forms for precedence to compare them"};
  }

  State add(Point point) {
    points_.push_back(std::move(point));
    require_room(points_.size());
    return static_cast<State>(points_.size() - 1);
  }

  State before_all(std::span<const Child> children, State end) {
    for (auto child = children.rbegin(); child != children.rend(); ++child) end = before(child->symbol, end);
    return end;
  }

  /// The point from which a child leads to `end`. It recurses only as deep as groups and tails nest.
  State before(SymbolId child, State end) {
    if (const auto known = entries_.find({child, end}); known != entries_.end()) return known->second;
    const bool is_part = core_.symbols[child].is_part();
    if (!is_part && core_.symbols[child].tail == Tail::none)
      return entries_[{child, end}] = add({child, {end}});
    // A tail may end in itself, and then finds this entry.
    const State entry = entries_[{child, end}] = add({});
    const State exit = is_part ? add({.next = {end}}) : end;
    for (const RuleId id : rules_[child]) {
      const std::span<const Child> right = core_.rules[id].right;
      const bool repeats = !right.empty() && right.front().symbol == child;
      const State first = before_all(right.subspan(repeats ? 1 : 0), exit);
      points_[repeats ? exit : entry].next.push_back(first);
    }
    return entry;
  }

  States closure(States pending) const {
    std::set<State> reached;
    while (!pending.empty()) {
      const Point& point = points_[pending.back()];
      const bool is_new = reached.insert(pending.back()).second;
      pending.pop_back();
      if (is_new && !point.child) pending.insert(pending.end(), point.next.begin(), point.next.end());
    }
    return {reached.begin(), reached.end()};
  }

  const Core& core_;
  const IdVector<SymbolId, std::vector<RuleId>>& rules_;
  SymbolId host_;
  std::vector<Point> points_;
  States starts_;
  std::map<Level, State> ends_;
  std::map<std::pair<SymbolId, State>, State> entries_;
};

/// For each state, the fewest children after which a phrase can end.
std::vector<State> distances_to_end(const std::vector<ProductionAutomaton::Node>& states) {
  constexpr State unknown = UINT32_MAX;
  std::vector<State> distances(states.size(), unknown);
  Graph sources(states.size());
  States queue;
  for (State state = 0; state < states.size(); ++state) {
    for (const auto& [child, target] : states[state].moves) sources[target].push_back(state);
    if (!states[state].can_end) continue;
    distances[state] = 0;
    queue.push_back(state);
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const State source : sources[queue[next]]) {
      if (distances[source] != unknown) continue;
      distances[source] = distances[queue[next]] + 1;
      queue.push_back(source);
    }
  }
  return distances;
}

}  // namespace

ProductionAutomaton::ProductionAutomaton(const Core& core)
    : core_(core), rules_(rules_by_left(core)), hosts_(find_hosts(core)) {
  const std::vector<bool> ranked = find_ranked_symbols(core);
  std::map<SymbolId, Paths> paths;
  for (const SymbolId symbol : core.symbols.ids()) {
    if (ranked[symbol.index] && !core.symbols[symbol].is_part())
      paths.try_emplace(hosts_[symbol], core, rules_, hosts_[symbol]);
  }
  for (const CoreRule& rule : core.rules) {
    if (const auto own = paths.find(hosts_[rule.left]); own != paths.end()) own->second.add_rule(rule);
  }
  for (const auto& [symbol, own] : paths) starts_[symbol] = own.determinise(states_);
  minimise();
}

/// Moore's partition refinement. Starting from the distances spares a long production one round for each
/// child.
void ProductionAutomaton::minimise() {
  std::vector<State> classes = distances_to_end(states_);
  const auto renamed = [&](Node node) {
    for (auto& [child, target] : node.moves) target = classes[target];
    return node;
  };
  std::size_t count = 0;
  for (std::size_t before = SIZE_MAX; count != before;) {
    before = count;
    std::map<std::pair<State, Node>, State> numbers;
    std::vector<State> refined;
    for (std::size_t state = 0; state < states_.size(); ++state)
      refined.push_back(
          numbers.try_emplace({classes[state], renamed(states_[state])}, numbers.size()).first->second);
    classes = std::move(refined);
    count = numbers.size();
  }
  std::vector<Node> merged(count);
  for (std::size_t state = 0; state < states_.size(); ++state)
    merged[classes[state]] = renamed(states_[state]);
  for (auto& [symbol, state] : starts_) state = classes[state];
  states_ = std::move(merged);
}

States ProductionAutomaton::start(SymbolId left) const {
  const auto found = starts_.find(hosts_[left]);
  return found == starts_.end() ? States() : States{found->second};
}

States ProductionAutomaton::after(const States& states, SymbolId child) {
  if (core_.symbols[child].tail == Tail::absent) return states;
  States reached;
  for (const State state : states) {
    if (core_.symbols[child].is_part()) {
      const States& ends = after_hidden(state, child);
      reached.insert(reached.end(), ends.begin(), ends.end());
    } else if (const auto move = states_[state].moves.find(child); move != states_[state].moves.end()) {
      reached.push_back(move->second);
    }
  }
  sort_uniquely(reached);
  return reached;
}

const States& ProductionAutomaton::after_hidden(State state, SymbolId symbol) {
  // The rule of a further round begins with the list itself, and so finds the ends that are known so far.
  const auto [entry, is_new] = hidden_moves_.try_emplace({state, symbol});
  States& ends = entry->second;
  for (std::size_t before = SIZE_MAX; is_new && ends.size() != before; sort_uniquely(ends)) {
    before = ends.size();
    for (const RuleId rule : rules_[symbol]) {
      States reached{state};
      for (const Child& child : core_.rules[rule].right) reached = after(reached, child.symbol);
      ends.insert(ends.end(), reached.begin(), reached.end());
    }
  }
  return ends;
}

bool ProductionAutomaton::meets_level(State state) const {
  return std::ranges::any_of(states_[state].moves, [&](const auto& move) {
    return core_.symbols[move.first].level != 0 || core_.symbols[move.first].guard;
  });
}

bool ProductionAutomaton::can_take_over(State inner, State outer, SymbolId token) {
  // Guards may stand before the token, and must then do so in both. `nowhere` is where `inner` has none such.
  constexpr State nowhere = UINT32_MAX;
  const auto move = [&](State from, SymbolId child) {
    if (from == nowhere || !states_[from].moves.contains(child)) return nowhere;
    return states_[from].moves.at(child);
  };
  std::set<std::pair<State, State>> seen;
  for (std::vector<std::pair<State, State>> pending{{inner, outer}}; !pending.empty();) {
    const auto [wider, narrower] = pending.back();
    pending.pop_back();
    if (!seen.emplace(wider, narrower).second) continue;
    for (const auto& [child, target] : states_[narrower].moves) {
      const State own = move(wider, child);
      if (child == token && (own == nowhere || !includes(own, target))) return false;
      if (core_.symbols[child].guard) pending.emplace_back(own, target);
    }
  }
  return true;
}

bool ProductionAutomaton::includes(State wider, State narrower) {
  const auto [verdict, is_new] = inclusions_.try_emplace({wider, narrower}, false);
  if (!is_new) return verdict->second;
  std::set<std::pair<State, State>> seen;
  for (std::vector<std::pair<State, State>> pending{{wider, narrower}}; !pending.empty();) {
    const auto [first, second] = pending.back();
    pending.pop_back();
    if (first == second || !seen.emplace(first, second).second) continue;
    if (can_end(second) && !can_end(first)) return false;
    for (const auto& [child, target] : states_[second].moves) {
      const auto own = states_[first].moves.find(child);
      if (own == states_[first].moves.end()) return false;
      pending.emplace_back(own->second, target);
    }
  }
  return verdict->second = true;
}

}  // namespace agw::compiler
