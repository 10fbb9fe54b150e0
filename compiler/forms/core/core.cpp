#include "compiler/forms/core/core.hpp"
#include "compiler/forms/expression/build.hpp"

#include <algorithm>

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

std::string short_item_text(const Core& core, const CoreRule& rule, std::size_t dot) {
  constexpr std::size_t near = 8;
  const std::size_t first = dot - std::min(dot, near);
  const std::size_t last = std::min(dot + near, rule.right.size());
  std::string text = core.symbols[rule.left].name + (first > 0 ? " -> ..." : " ->");
  for (std::size_t position = first; position < last; ++position)
    text += (position == dot ? " . " : " ") + core.symbols[rule.right[position].symbol].name;
  return text + (dot == last ? " ." : last < rule.right.size() ? " ..." : "");
}

IdVector<SymbolId, std::vector<RuleId>> rules_by_left(const Core& core) {
  IdVector<SymbolId, std::vector<RuleId>> rules(core.symbols.size());
  for (const RuleId rule : core.rules.ids()) rules[core.rules[rule].left].push_back(rule);
  return rules;
}

SymbolId add_variant_symbol(Core& core, SymbolId original) {
  CoreSymbol copy = core.symbols[original];
  if (!copy.variant_of) copy.variant_of = original;
  return core.symbols.add(std::move(copy));
}

Expr read_child(std::size_t position, std::size_t slot, TypeId type, std::string spelling) {
  return build::child_value(position, slot, {type, std::move(spelling)});
}

Expr read_inherited(std::size_t position, TypeId type, std::string spelling) {
  return build::inherited_value(position, {type, std::move(spelling)});
}

Expr CoreRule::define(std::string name, Expr value, bool eager) {
  Expr read = build::defined(definitions.size(), {value->type, name});
  definitions.push_back({std::move(name), std::move(value), eager});
  return read;
}

}  // namespace agw::compiler
