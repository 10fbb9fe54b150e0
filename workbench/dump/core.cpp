// The plain rules, before and after precedence.
#include <fmt/core.h>

#include "workbench/dump/dump.hpp"
#include "workbench/dump/expression_text.hpp"

namespace agw::workbench {
namespace {

/// Without `phases`, every attribute is early.
std::string core_symbol_text(const Core& core, SymbolId id, const Phases* phases) {
  constexpr std::string_view phase_names[] = {"early", "late, for conditions", "late", "on demand"};
  const CoreSymbol& symbol = core.symbols[id];
  std::string text = fmt::format("symbol {}: {}{}\n", id.index, distinct_name(core, id),
                                 symbol.is_terminal()                ? ", terminal"
                                 : symbol.role == SymbolRole::hidden ? ", hidden"
                                                                     : "");
  for (std::size_t slot = 0; slot < symbol.slot_count(); ++slot) {
    text += fmt::format("  {} {}: {}", slot < symbol.attributes.size() ? "syn" : "inh",
                        symbol.slot(slot).name, type_name(core.program.types, symbol.slot(slot).type));
    if (phases != nullptr)
      text += fmt::format(", {}", phase_names[static_cast<std::size_t>(phases->of[id][slot])]);
    text += '\n';
  }
  ExpressionText show(core.program);
  for (const CorePartition& partition : symbol.partitions) {
    const std::string name = show.local(partition.local, symbol.slot(partition.slot).name);
    text += fmt::format("  partition {} by {}\n", name, show(partition.class_of));
  }
  if (symbol.preferred)
    text += fmt::format("  prefer {} {}\n", symbol.preferred.maximum ? "max" : "min",
                        symbol.slot(symbol.preferred.slot).name);
  return text;
}

std::string core_read_text(const Core& core, const CoreRule& rule, const Expression& read) {
  if (read.kind == ExprKind::defined) return fmt::format("%{}", read.definition());
  if (read.kind == ExprKind::inherited_value)
    return "self." + core.symbols[rule.left].inherited[read.inherited_position()].name;
  const std::uint32_t position = read.child_position();
  return fmt::format("{}.{}", position == self_name ? "self" : fmt::format("${}", position + 1),
                     read.kind == ExprKind::child_place
                         ? place_name(read.place())
                         : core.symbols[position == self_name ? rule.left : rule.right[position].symbol]
                               .slot(read.slot())
                               .name);
}

std::string core_rule_text(const Core& core, const CoreRule& rule) {
  std::string text = distinct_name(core, rule.left) + " ->";
  for (const Child& child : rule.right)
    text += " " + distinct_name(core, child.symbol) + (child.nonempty ? "!" : "");
  text += rule.transparent ? ", transparent\n" : "\n";

  ExpressionText show(core.program, [&](const Expression& read) { return core_read_text(core, rule, read); });
  for (std::size_t index = 0; index < rule.definitions.size(); ++index)
    text += fmt::format("  %{} = {}\n", index, show(rule.definitions[index].value));
  for (std::size_t position = 0; position < rule.right.size(); ++position) {
    const Child& child = rule.right[position];
    for (std::size_t index = 0; index < child.inherited_equations.size(); ++index)
      text += fmt::format("  ${}.{} = {}\n", position + 1, core.symbols[child.symbol].inherited[index].name,
                          show(child.inherited_equations[index]));
  }
  for (const CoreCondition& condition : rule.conditions)
    text += "  " + show.condition(condition.test, condition.message) + "\n";
  for (std::size_t slot = 0; slot < rule.results.size(); ++slot)
    text += fmt::format("  self.{} = {}\n", core.symbols[rule.left].attributes[slot].name,
                        show(rule.results[slot]));
  return text;
}

std::string core_text(const Core& core, const Phases* phases) {
  std::string text;
  for (const SymbolId start : core.starts) text += "start " + distinct_name(core, start) + "\n";
  for (const SymbolId id : core.symbols.ids()) text += core_symbol_text(core, id, phases);
  for (const RuleId id : core.rules.ids())
    text += fmt::format("rule {}: {}", id.index, core_rule_text(core, core.rules[id]));
  return text;
}

}  // namespace

std::string distinct_name(const Core& core, SymbolId id) {
  const CoreSymbol& symbol = core.symbols[id];
  return symbol.variant_of ? fmt::format("{}#{}", symbol.name, id.index) : symbol.name;
}

std::string dump_expanded(const Compiled& compiled) {
  return core_text(compiled.expanded, &compiled.phases);
}

std::string dump_core(const Compiled& compiled) {
  return core_text(compiled.core, nullptr);
}

}  // namespace agw::workbench
