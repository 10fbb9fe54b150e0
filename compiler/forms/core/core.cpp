#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

std::string rule_text(const Core& core, const CoreRule& rule, std::optional<std::size_t> dot) {
  const std::size_t marked = dot.value_or(SIZE_MAX);
  std::string text = core.symbols[rule.left].name + " ->";
  for (std::size_t position = 0; position < rule.right.size(); ++position) {
    text += marked == position ? " . " : " ";
    text += core.symbols[rule.right[position].symbol].name;
  }
  return marked == rule.right.size() ? text + " ." : text;
}

IdVector<SymbolId, std::vector<RuleId>> rules_by_left(const Core& core) {
  IdVector<SymbolId, std::vector<RuleId>> rules(core.symbols.size());
  for (const RuleId rule : core.rules.ids()) rules[core.rules[rule].left].push_back(rule);
  return rules;
}

Expr read_child(std::size_t position, std::size_t slot, TypeId type, std::string spelling) {
  return make({.kind = ExprKind::child_value,
               .type = type,
               .index = static_cast<std::uint32_t>(position),
               .second = static_cast<std::uint32_t>(slot),
               .name = std::move(spelling)});
}

Expr read_inherited(std::size_t position, TypeId type, std::string spelling) {
  return make({.kind = ExprKind::inherited,
               .type = type,
               .index = static_cast<std::uint32_t>(position),
               .name = std::move(spelling)});
}

Expr CoreRule::define(std::string name, Expr value, bool eager) {
  Expr read = make({.kind = ExprKind::defined,
                    .type = value->type,
                    .index = static_cast<std::uint32_t>(definitions.size()),
                    .name = name});
  definitions.push_back({std::move(name), std::move(value), eager});
  return read;
}

}  // namespace agw::compiler
