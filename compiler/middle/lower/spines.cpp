#include "compiler/middle/lower/spines.hpp"

#include <algorithm>

#include "compiler/forms/grammar/components.hpp"

namespace agw::compiler {
namespace {

/// The symbol that a rule is an alternative of: its left side or, where that is only ever the sole child of
/// one other symbol, as `If` is in `Stmt -> If | IfElse`, that symbol.
IdVector<SymbolId, SymbolId> find_hosts(const Core& core) {
  IdVector<SymbolId, SymbolId> hosts(core.symbols.size());
  hosts[core.start] = core.start;
  for (const CoreRule& rule : core.rules) {
    for (const Child& child : rule.right) {
      SymbolId& host = hosts[child.symbol];
      host = rule.right.size() == 1 && (!host || host == rule.left) ? rule.left : child.symbol;
    }
  }
  return hosts;
}

void extend(std::vector<bool>& matters, const Graph& parents, SymbolId symbol) {
  matters.resize(parents.size());
  if (matters[symbol.index]) return;
  const std::vector<bool> above = reachable_from(parents, symbol.index);
  for (std::size_t index = 0; index < above.size(); ++index) matters[index] = matters[index] || above[index];
}

}  // namespace

Spines::Spines(const Core& core, const std::vector<Associativity>& levels) : core_(core), levels_(levels) {
  Graph left_parents(core.symbols.size());
  Graph right_parents(core.symbols.size());
  for (const CoreRule& rule : core.rules) {
    if (rule.right.empty()) continue;
    left_parents[rule.right.front().symbol.index].push_back(rule.left.index);
    right_parents[rule.right.back().symbol.index].push_back(rule.left.index);
  }
  for (const CoreRule& rule : core.rules) {
    if (token_level(rule) != 0) extend(matters_left_[rule.right.front().symbol], left_parents, rule.left);
    if (rule_level(rule) != 0) extend(matters_right_[rule.right.back().symbol], right_parents, rule.left);
  }
  find_dangling_rules();
  find_optional_tails();
  for (const auto& [tail, empty] : optional_tails_) extend(ban_matters_[empty], right_parents, tail);
  for (const auto& [place, banned] : bans_) {
    for (const RuleId rule : banned) extend(ban_matters_[rule], right_parents, core.rules[rule].left);
  }
}

Spines::Decision Spines::decide(Level rule, Level token) const {
  if (rule == 0 || token == 0) return Decision::open;
  if (rule != token) return rule > token ? Decision::reduce : Decision::shift;
  const Associativity associativity = levels_[rule - 1];
  if (associativity == Associativity::nonassoc) return Decision::error;
  return associativity == Associativity::left ? Decision::reduce : Decision::shift;
}

/// Of a rule that is open at its left edge: the level of the token after the operand, else the rule's own.
Level Spines::token_level(const CoreRule& rule) const {
  if (rule.right.size() < 2 || core_.symbols[rule.right.front().symbol].is_terminal()) return 0;
  const Level token = core_.symbols[rule.right[1].symbol].level;
  return token != 0 ? token : rule.level;
}

/// Of a rule that is open at its right edge.
Level Spines::rule_level(const CoreRule& rule) const {
  return rule.right.size() < 2 || core_.symbols[rule.right.back().symbol].is_terminal() ? 0 : rule.level;
}

void Spines::find_dangling_rules() {
  const auto hosts = find_hosts(core_);
  std::map<std::vector<SymbolId>, std::vector<RuleId>> open_rules;
  for (const RuleId id : core_.rules.ids()) {
    const CoreRule& rule = core_.rules[id];
    if (rule_level(rule) == 0) continue;
    std::vector key{hosts[rule.left]};
    for (const Child& child : rule.right) key.push_back(child.symbol);
    open_rules[key].push_back(id);
  }
  for (const RuleId longer : core_.rules.ids()) {
    const std::vector<Child>& right = core_.rules[longer].right;
    std::vector key{hosts[core_.rules[longer].left]};
    for (std::size_t last = 0; last + 1 < right.size(); ++last) {
      key.push_back(right[last].symbol);
      const auto found = open_rules.find(key);
      if (found == open_rules.end()) continue;
      for (const RuleId shorter : found->second) {
        const Decision decision =
            decide(core_.rules[shorter].level, core_.symbols[right[last + 1].symbol].level);
        if (decision == Decision::shift) bans_[{longer, last}].insert(shorter);
        if (decision == Decision::reduce) bans_[{shorter, last}].insert(longer);
      }
    }
  }
}

void Spines::find_optional_tails() {
  const auto rules = rules_by_left(core_);
  for (const RuleId id : core_.rules.ids()) {
    const CoreRule& empty = core_.rules[id];
    const auto wins = [&](RuleId other) {
      const std::vector<Child>& right = core_.rules[other].right;
      return other == id ||
             (!right.empty() &&
              decide(empty.level, core_.symbols[right.front().symbol].level) == Decision::shift);
    };
    if (empty.right.empty() && rules[empty.left].size() > 1 && std::ranges::all_of(rules[empty.left], wins))
      optional_tails_[empty.left] = id;
  }
}

std::vector<std::vector<Restriction>> Spines::for_children(const Restriction& place, RuleId id) const {
  const std::vector<Child>& right = core_.rules[id].right;
  std::vector<Restriction> children;
  for (std::size_t position = 0; position < right.size(); ++position)
    children.push_back(for_child(place, id, position));
  const auto tail = right.size() < 2 ? optional_tails_.end() : optional_tails_.find(right.back().symbol);
  if (tail == optional_tails_.end() || !ban_matters_.at(tail->second)[right[right.size() - 2].symbol.index])
    return {children};
  std::vector<Restriction> present = children;
  children.back().only = present.back().except = tail->second;
  present[right.size() - 2].banned.insert(tail->second);
  return {children, present};
}

bool Spines::allows(const Restriction& place, RuleId id) const {
  const CoreRule& rule = core_.rules[id];
  if (place.banned.contains(id) || place.except == id || (place.only && place.only != id)) return false;
  if (rule.right.empty()) return true;
  if (const auto before = place.left.find(rule.right.front().symbol); before != place.left.end()) {
    const Decision decision = decide(before->second, token_level(rule));
    if (decision == Decision::reduce || decision == Decision::error) return false;
  }
  if (const auto after = place.right.find(rule.right.back().symbol); after != place.right.end()) {
    const Decision decision = decide(rule_level(rule), after->second);
    if (decision == Decision::shift || decision == Decision::error) return false;
  }
  return true;
}

Restriction Spines::for_child(const Restriction& place, RuleId id, std::size_t position) const {
  const CoreRule& rule = core_.rules[id];
  const SymbolId symbol = rule.right[position].symbol;
  const bool first = position == 0;
  const bool last = position + 1 == rule.right.size();
  Restriction child;
  if (first) child.left = place.left;
  if (last) child.right = place.right;
  if (last) child.banned = place.banned;
  if (first && !last && place.left.contains(symbol)) child.right[symbol] = token_level(rule);
  if (last && !first && place.right.contains(symbol)) child.left[symbol] = rule_level(rule);
  if (const auto bans = bans_.find({id, position}); bans != bans_.end()) {
    child.banned.insert(bans->second.begin(), bans->second.end());
  }
  return enter(std::move(child), symbol);
}

Restriction Spines::enter(Restriction place, SymbolId symbol) const {
  place.left.emplace(symbol, 0);
  place.right.emplace(symbol, 0);
  const auto irrelevant = [&](const auto& matters, auto key) {
    const auto found = matters.find(key);
    return found == matters.end() || !found->second[symbol.index];
  };
  std::erase_if(place.left, [&](const auto& entry) { return irrelevant(matters_left_, entry.first); });
  std::erase_if(place.right, [&](const auto& entry) { return irrelevant(matters_right_, entry.first); });
  std::erase_if(place.banned, [&](RuleId rule) { return irrelevant(ban_matters_, rule); });
  return place;
}

}  // namespace agw::compiler
