#include "compiler/late/reads.hpp"

#include <algorithm>

#include "compiler/expression/build.hpp"
#include "compiler/expression/properties.hpp"

namespace agw::compiler {

RuleReads::RuleReads(const Core& core, const CoreRule& rule)
    : rule_(rule), first_inherited_(static_cast<std::uint32_t>(core.symbols[rule.left].attributes.size())) {
  for (const CoreDefinition& definition : rule.definitions) definitions_.push_back(of(definition.value));
}

void RuleReads::add(const Expr& expression, Dependencies& found) const {
  visit(expression, [&](const Expr& node) {
    if (node->kind == ExprKind::child_value) found.occurrences.insert({node->index, node->second});
    if (node->kind == ExprKind::inherited)
      found.occurrences.insert({self_name, first_inherited_ + node->index});
    if (node->kind != ExprKind::defined || !found.definitions.insert(node->index).second) return;
    const Dependencies& further = definitions_[node->index];
    found.occurrences.insert(further.occurrences.begin(), further.occurrences.end());
    found.definitions.insert(further.definitions.begin(), further.definitions.end());
  });
}

Dependencies RuleReads::of(const Expr& expression) const {
  Dependencies found;
  add(expression, found);
  return found;
}

Dependencies RuleReads::of(const CoreCondition& condition) const {
  Dependencies found = of(condition.test);
  if (condition.message) add(condition.message, found);
  return found;
}

bool RuleReads::cannot_fail(const Expr& expression) const {
  return is_total(expression) &&
         std::ranges::all_of(of(expression).definitions, [&](std::uint32_t definition) {
           return is_total(rule_.definitions[definition].value);
         });
}

}  // namespace agw::compiler
