#include "workbench/sentences/rule_weights.hpp"

#include <algorithm>
#include <bit>
#include <map>

namespace agw::workbench {
namespace {

/// This is divided among the rules that the groups of one alternative give.
constexpr std::uint32_t weight_of_alternative = 16;
constexpr std::uint32_t weight_of_use = 64;
constexpr std::uint32_t heaviest_rule = 1024;

}  // namespace

RuleWeights::RuleWeights(const PhraseBuilder& builder, std::span<const ExampleNode> examples)
    : weights_(builder.core().rules.size()), costs_(weights_.size()) {
  const IdVector<RuleId, CoreRule>& rules = builder.core().rules;
  std::map<std::pair<SymbolId, ProductionId>, std::uint32_t> ways;
  for (const CoreRule& rule : rules) ++ways[{rule.left, rule.source}];
  for (const RuleId id : rules.ids())
    weights_[id] = std::max(1U, weight_of_alternative / ways[{rules[id].left, rules[id].source}]);
  for (const ExampleNode& node : examples) {
    if (node.rule) weights_[node.rule] = std::min(heaviest_rule, weights_[node.rule] + weight_of_use);
  }

  IdVector<SymbolId, std::uint64_t> totals(builder.core().symbols.size());
  for (const RuleId id : builder.rules()) totals[rules[id].left] += weights_[id];
  for (const RuleId id : builder.rules())
    costs_[id] = static_cast<std::uint32_t>(std::bit_width(totals[rules[id].left] / weights_[id]));
}

}  // namespace agw::workbench
