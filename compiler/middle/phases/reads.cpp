#include "compiler/middle/phases/reads.hpp"

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/properties.hpp"

namespace agw::compiler {

RuleReads::RuleReads(const Core& core, const CoreRule& rule)
    : program_(core.program),
      rule_(rule),
      first_inherited_(static_cast<std::uint32_t>(core.symbols[rule.left].attributes.size())) {
  for (const CoreDefinition& definition : rule.definitions) {
    definitions_.push_back(of(definition.value));
    is_total_.push_back(cannot_fail(definition.value));
  }
}

AttributeUses RuleReads::of(const Expr& expression) const {
  AttributeUses found;
  visit(expression, [&](const Expr& node) {
    if (node->kind == ExprKind::child_value) found.insert({node->child_position(), node->slot()});
    if (node->kind == ExprKind::inherited_value)
      found.insert({self_name, first_inherited_ + node->inherited_position()});
    if (node->kind == ExprKind::defined) found.add(definitions_[node->definition()]);
    if (takes_node(node, program_)) found.takes_node = true;
  });
  return found;
}

AttributeUses RuleReads::of(const CoreCondition& condition) const {
  AttributeUses found = of(condition.test);
  if (condition.message) found.add(of(condition.message));
  return found;
}

bool RuleReads::cannot_fail(const Expr& expression) const {
  bool total = is_total(expression);
  visit(expression, [&](const Expr& node) {
    if (node->kind == ExprKind::defined && !is_total_[node->definition()]) total = false;
  });
  return total;
}

}  // namespace agw::compiler
