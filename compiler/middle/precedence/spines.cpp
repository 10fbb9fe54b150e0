#include "compiler/middle/precedence/spines.hpp"

#include <algorithm>

#include "runtime/base/ids/sort_uniquely.hpp"

namespace agw::compiler {
namespace {

IdVector<RuleId, Edges> all_edges(const Core& core) {
  IdVector<RuleId, Edges> edges;
  for (const CoreRule& rule : core.rules) edges.add(edges_of(core, rule));
  return edges;
}

template <class T>
void add_sorted(std::vector<T>& set, const std::vector<T>& more) {
  set.insert(set.end(), more.begin(), more.end());
  sort_uniquely(set);
}

}  // namespace

Spines::Spines(const Core& core, Levels& levels, const TokenKinds& kinds)
    : core_(core),
      levels_(levels),
      rules_(rules_by_left(core)),
      edges_(all_edges(core)),
      automaton_(core),
      dangling_(core, levels, automaton_),
      rotations_(core, edges_, automaton_, kinds),
      right_parents_(core.symbols.size()) {
  Graph left_parents(core.symbols.size());
  std::map<SymbolId, std::vector<std::uint32_t>> open_on_left;
  std::map<SymbolId, std::vector<std::uint32_t>> open_on_right;
  for (const RuleId id : core.rules.ids()) {
    const CoreRule& rule = core.rules[id];
    const Edges& edges = edges_[id];
    if (edges.length == 0) continue;
    left_parents[rule.right.front().symbol.index].push_back(rule.left.index);
    right_parents_[rule.right[edges.length - 1].symbol.index].push_back(rule.left.index);
    if (edges.left_level != 0) open_on_left[edges.left_operand].push_back(rule.left.index);
    if (edges.right_operand) open_on_right[edges.right_operand].push_back(rule.left.index);
  }
  for (const auto& [operand, lefts] : open_on_left) {
    if (!open_on_right.contains(operand)) continue;
    matters_left_[operand] = reachable_from_any(left_parents, lefts);
    matters_right_[operand] = reachable_from_any(right_parents_, open_on_right[operand]);
  }
  for (const SymbolId start : core.starts) enter(start, {}, {});
}

const Spines::Bound* Spines::Demand::find(SymbolId operand) const {
  const auto found = std::ranges::find(bounds, operand, &Bound::operand);
  return found == bounds.end() ? nullptr : &*found;
}

Spines::Bound& Spines::Demand::bound(SymbolId operand) {
  const auto place = std::ranges::lower_bound(bounds, operand, {}, &Bound::operand);
  return place != bounds.end() && place->operand == operand ? *place : *bounds.insert(place, {operand});
}

bool Spines::can_end_in(SymbolId symbol, RuleId rule) {
  const SymbolId left = core_.rules[rule].left;
  const auto [ancestors, is_new] = right_ancestors_.try_emplace(left);
  if (is_new) ancestors->second = reachable_from(right_parents_, left.index);
  return ancestors->second[symbol.index];
}

PlaceId Spines::child(PlaceId place, std::size_t alternative, std::size_t position) {
  const RuleId rule = rules_[symbol(place)][alternative];
  const bool last = position + 1 == edges_[rule].length;
  if (last && position == 0) return find_child(place, rule, position);
  std::vector<PlaceId>& known = (last ? places_[place].right : places_[place].left)->children[alternative];
  if (known.empty()) known.resize(core_.rules[rule].right.size());
  if (!known[position]) known[position] = find_child(place, rule, position);
  return known[position];
}

/// What is left of the demands on a right spine below one more rule.
Spines::Demand Spines::pass_right(const Demand& above, RuleId id) {
  const std::vector<SymbolId>& excluded = edges_[id].excluded;
  Demand below{.bounds = above.bounds};
  if (excluded.empty()) {
    below.banned = above.banned;
    return below;
  }
  for (Bound& bound : below.bounds) {
    add_sorted(bound.excluded, excluded);
    if (!rotations_.can_take_operators(bound.operand)) bound.level = 0;
  }
  return below;
}

PlaceId Spines::find_child(PlaceId place, RuleId id, std::size_t position) {
  const CoreRule& rule = core_.rules[id];
  const Edges& edges = edges_[id];
  const SymbolId symbol = rule.right[position].symbol;
  const Demand& left_above = *places_[place].left->demand;
  const Demand& right_above = *places_[place].right->demand;

  Demand left;
  Demand right;
  if (position == 0) left.bounds = left_above.bounds;
  if (position == 0 && edges.left_operand && left_above.find(symbol))
    right.bound(symbol).level = edges.left_level;
  if (position + 1 == edges.length) {
    right = pass_right(right_above, id);
    if (const Bound* enclosing = right.find(symbol); enclosing && edges.right_operand) {
      // A unit rule can add its level to one that is there already.
      Bound& bound = left.bound(symbol);
      bound.level = std::max(bound.level, edges.level);
      add_sorted(bound.excluded, enclosing->excluded);
    }
  }

  ProductionAutomaton::States before = left_above.states;
  for (std::size_t earlier = 0; earlier < position && !before.empty(); ++earlier)
    before = automaton_.after(before, rule.right[earlier].symbol);
  std::vector<RuleId> banned;
  for (const DanglingRules::Ban& ban :
       dangling_.bans_after(rule, position, automaton_.after(before, symbol))) {
    if (!can_end_in(symbol, ban.rule)) continue;
    levels_.credit(ban.rule_level, ban.token_level);
    banned.push_back(ban.rule);
  }
  add_sorted(right.banned, banned);
  left.states = std::move(before);
  return enter(symbol, std::move(left), std::move(right));
}

/// Puts a symbol in a place, and forgets whatever cannot matter below it.
PlaceId Spines::enter(SymbolId symbol, Demand left, Demand right) {
  if (!core_.symbols[symbol].is_part()) left.states = automaton_.start(symbol);
  right.states = left.states;
  left.symbol = right.symbol = symbol;
  right.on_right = true;
  left.bound(symbol);
  right.bound(symbol).excluded.clear();
  const auto forget = [&](Demand& demand, const std::map<SymbolId, std::vector<bool>>& matters) {
    std::erase_if(demand.bounds, [&](const Bound& bound) {
      const auto found = matters.find(bound.operand);
      return found == matters.end() || !found->second[symbol.index];
    });
  };
  forget(left, matters_left_);
  forget(right, matters_right_);
  std::erase_if(right.banned, [&](RuleId rule) { return !can_end_in(symbol, rule); });
  const auto [entry, is_new] = numbers_.try_emplace({side_for(std::move(left)), side_for(std::move(right))});
  if (is_new) entry->second = places_.add(entry->first);
  return entry->second;
}

Spines::Side* Spines::side_for(Demand demand) {
  const auto [entry, is_new] = sides_.try_emplace(std::move(demand));
  Side& side = entry->second;
  if (!is_new) return &side;
  side.demand = &entry->first;
  for (const RuleId rule : rules_[side.demand->symbol]) side.allows.push_back(check(*side.demand, rule));
  side.children.resize(side.allows.size());
  return &side;
}

bool Spines::check(const Demand& demand, RuleId id) {
  if (std::ranges::binary_search(demand.banned, id)) return false;
  const Edges& edges = edges_[id];
  const Bound* bound = demand.find(demand.on_right ? edges.right_operand : edges.left_operand);
  if (bound == nullptr) return true;

  const Level rule = demand.on_right ? edges.level : bound->level;
  const Level token = demand.on_right ? bound->level : edges.left_level;
  const Decision decision = levels_.decide(rule, token);
  if (decision != Decision::error) {
    if (decision != (demand.on_right ? Decision::shift : Decision::reduce)) return true;
    const bool can_rotate =
        demand.on_right ? edges.excluded.empty() || rotations_.can_take_operators(bound->operand)
                        : bound->excluded.empty() || rotations_.can_follow(core_.rules[id], bound->excluded);
    if (!can_rotate) return true;
  }
  levels_.credit(rule, token);
  return false;
}

}  // namespace agw::compiler
