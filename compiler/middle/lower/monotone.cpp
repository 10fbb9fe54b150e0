#include "compiler/middle/lower/monotone.hpp"

#include <algorithm>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/properties.hpp"

namespace agw::compiler {
namespace {

std::size_t count_reads(const CoreRule& rule, const Expr& read) {
  std::size_t count = 0;
  const auto search = [&](const Expr& expression) {
    if (expression) visit(expression, [&](const Expr& node) { count += same_read(node, read) ? 1 : 0; });
  };
  for (const CoreDefinition& definition : rule.definitions) search(definition.value);
  for (const Expr& result : rule.results) search(result);
  for (const Child& child : rule.right) std::ranges::for_each(child.inherited_equations, search);
  for (const CoreCondition& condition : rule.conditions) {
    search(condition.test);
    search(condition.message);
  }
  return count;
}

bool feeds(const CoreRule& rule, const Expr& target, const Expr& read) {
  if (same_read(target, read)) return count_reads(rule, read) == 1;
  if (target->kind == ExprKind::defined) {
    return count_reads(rule, target) == 1 && feeds(rule, rule.definitions[target->definition()].value, read);
  }
  return is_sum_or_product(target) &&
         std::any_of(target->operands.begin(), target->operands.end(),
                     [&](const Expr& operand) { return feeds(rule, operand, read); });
}

}  // namespace

bool only_feeds_preference(const Core& core, const CoreRule& rule, const Expr& read) {
  const Best preferred = core.symbols[rule.left].preferred;
  return preferred && feeds(rule, rule.results[preferred.slot], read);
}

}  // namespace agw::compiler
