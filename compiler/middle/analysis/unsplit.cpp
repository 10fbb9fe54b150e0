#include "compiler/middle/analysis/unsplit.hpp"

#include <algorithm>
#include <map>

namespace agw::compiler {
namespace {

void add_rules(const Core& core, Unsplit& unsplit) {
  std::map<RuleId, RuleId> known;
  for (const RuleId id : core.rules.ids()) {
    const CoreRule& rule = core.rules[id];
    RuleId& number = unsplit.rule_of.emplace_back();
    if (!is_instance(core, rule)) continue;
    number = RuleId(unsplit.core.rules.size());
    if (rule.unsplit) number = known.try_emplace(rule.unsplit, number).first->second;
    if (number.index < unsplit.core.rules.size()) continue;

    CoreRule& bare = unsplit.core.rules.emplace_back(CoreRule{.left = core.unsplit(rule.left)});
    for (const Child& child : stack_children(core, rule))
      bare.right.push_back({core.unsplit(child.symbol), child.nonempty});
    unsplit.first_instance.add(id);
  }
  unsplit.rules_of = rules_by_left(unsplit.core);
  unsplit.has_variants = !known.empty();
}

void add_instances(const Core& core, Unsplit& unsplit) {
  const auto own_rules = rules_by_left(core);
  IdVector<RuleId, SymbolId> last_owner(unsplit.core.rules.size());
  for (const SymbolId symbol : core.symbols.ids()) {
    std::vector<RuleId>& instances = unsplit.instances.emplace_back();
    std::vector<RuleId>& restricted = unsplit.restricted.emplace_back();
    std::vector<RuleId>& missing = unsplit.missing.emplace_back();
    for (SymbolId lender = symbol; lender;) {
      for (const RuleId id : own_rules[std::exchange(lender, SymbolId())]) {
        const CoreRule& rule = core.rules[id];
        if (rule.transparent) lender = rule.right.front().symbol;
        if (!unsplit.rule_of[id]) continue;
        instances.push_back(id);
        if (stack_children(core, rule).size() < rule.right.size()) restricted.push_back(id);
        last_owner[unsplit.rule_of[id]] = symbol;
      }
    }
    for (const RuleId rule : unsplit.rules_of[core.unsplit(symbol)]) {
      if (last_owner[rule] != symbol) missing.push_back(rule);
    }
  }
}

}  // namespace

Unsplit unsplit_grammar(const Core& core) {
  Unsplit unsplit{.core = {.starts = core.starts}};
  for (const CoreSymbol& symbol : core.symbols) unsplit.core.symbols.add({.role = symbol.role});
  add_rules(core, unsplit);
  add_instances(core, unsplit);
  return unsplit;
}

bool is_split(const Core& core) {
  const auto is_added = [](const CoreSymbol& symbol) {
    return symbol.unsplit || (symbol.guard && symbol.guard->implied);
  };
  return std::ranges::any_of(core.symbols, is_added) ||
         std::ranges::any_of(core.rules,
                             [](const CoreRule& rule) { return rule.unsplit || rule.transparent; });
}

bool is_instance(const Core& core, const CoreRule& rule) {
  const std::optional<Guard>& guard = core.symbols[rule.left].guard;
  return !rule.transparent && !(guard && guard->implied);
}

std::span<const Child> stack_children(const Core& core, const CoreRule& rule) {
  const std::span<const Child> right = rule.right;
  if (right.empty()) return right;
  const std::optional<Guard>& guard = core.symbols[right.back().symbol].guard;
  return guard && guard->implied ? right.first(right.size() - 1) : right;
}

}  // namespace agw::compiler
