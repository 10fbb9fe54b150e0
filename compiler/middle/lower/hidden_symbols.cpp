#include "compiler/middle/lower/hidden_symbols.hpp"

#include <algorithm>
#include <map>

#include "compiler/middle/lower/fingerprint.hpp"
#include "compiler/middle/lower/monotone.hpp"

namespace agw::compiler {
namespace {

struct Use {
  RuleId rule;
  std::size_t position;
};

/// Hidden symbols, each after those that use it: the order in which their rules were written.
std::vector<SymbolId> hidden_from_the_top(const Core& core) {
  std::vector<SymbolId> order;
  for (const CoreRule& rule : core.rules) {
    if (core.symbols[rule.left].is_part() && (order.empty() || order.back() != rule.left))
      order.push_back(rule.left);
  }
  return order;
}

std::string signature(const Core& core, SymbolId symbol, const std::vector<RuleId>& rules,
                      Fingerprint& print) {
  const Best preferred = core.symbols[symbol].preferred;
  print.add({preferred.slot, preferred.maximum ? 1U : 0U});
  for (const RuleId id : rules) {
    const CoreRule& rule = core.rules[id];
    print.add_count(rule.right);
    for (const Child& child : rule.right) {
      print.add({child.symbol == symbol ? SymbolId::absent : child.symbol.index, child.nonempty ? 1U : 0U,
                 child.occurrence});
      for (const Expr& equation : child.inherited_equations) print.add(equation);
    }
    print.add_count(rule.choices);
    for (const RankedChoice choice : rule.choices) print.add({choice.position, choice.rank});
    print.add_count(rule.conditions);
    for (const CoreCondition& condition : rule.conditions) print.add({condition.id.index});
    print.add_count(rule.definitions);
    for (const CoreDefinition& definition : rule.definitions) print.add(definition.value);
    print.add_count(rule.results);
    for (const Expr& result : rule.results) print.add(result);
  }
  return print.take();
}

}  // namespace

void pass_down_preferences(Core& core) {
  if (std::ranges::none_of(core.symbols, &CoreSymbol::chooses)) return;
  IdVector<SymbolId, std::vector<Use>> uses(core.symbols.size());
  for (const RuleId rule : core.rules.ids()) {
    const std::vector<Child>& right = core.rules[rule].right;
    for (std::size_t position = 0; position < right.size(); ++position) {
      uses[right[position].symbol].push_back({rule, position});
    }
  }
  for (const SymbolId id : hidden_from_the_top(core)) {
    CoreSymbol& symbol = core.symbols[id];
    const Best above = core.symbols[core.rules[uses[id].front().rule].left].preferred;
    for (std::uint32_t slot = 0; above && !symbol.preferred && slot < symbol.attributes.size(); ++slot) {
      symbol.preferred = {slot, above.maximum};
      const bool feeds = std::all_of(uses[id].begin(), uses[id].end(), [&](const Use& use) {
        const CoreRule& rule = core.rules[use.rule];
        return only_feeds_preference(core, rule, read_child(use.position, slot, {}, {}));
      });
      if (!feeds) symbol.preferred = {};
    }
  }
}

void merge_hidden_symbols(Core& core) {
  if (std::ranges::none_of(core.symbols, &CoreSymbol::is_part)) return;
  const auto rules = rules_by_left(core);
  IdVector<SymbolId, SymbolId> twin(core.symbols.size());
  const auto redirect = [&](CoreRule& rule) {
    for (Child& child : rule.right) {
      if (twin[child.symbol]) child.symbol = twin[child.symbol];
    }
  };
  Fingerprint print;
  std::map<std::string, SymbolId> seen;
  const std::vector<SymbolId> order = hidden_from_the_top(core);
  for (auto symbol = order.rbegin(); symbol != order.rend(); ++symbol) {
    for (const RuleId rule : rules[*symbol]) redirect(core.rules[rule]);
    const auto [first, is_new] = seen.emplace(signature(core, *symbol, rules[*symbol], print), *symbol);
    if (!is_new) twin[*symbol] = first->second;
  }
  std::erase_if(static_cast<std::vector<CoreRule>&>(core.rules),
                [&](const CoreRule& rule) { return static_cast<bool>(twin[rule.left]); });
  for (CoreRule& rule : core.rules) redirect(rule);
}

}  // namespace agw::compiler
