#include "compiler/middle/phases/early.hpp"

#include <algorithm>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/properties.hpp"

namespace agw::compiler {
namespace {

std::uint32_t early_slot(const std::vector<Phase>& slots, std::uint32_t slot) {
  return static_cast<std::uint32_t>(std::count(slots.begin(), slots.begin() + slot, Phase::early));
}

/// The definitions of `rule` that its early part reads, directly or not, or that it evaluates in any case.
std::vector<bool> needed_definitions(const CoreRule& rule, const CoreRule& early,
                                     const std::vector<std::uint32_t>& strict) {
  std::vector<bool> needed(rule.definitions.size());
  const auto need = [&](const Expr& expression) {
    visit(expression, [&](const Expr& node) {
      if (node->kind == ExprKind::defined) needed[node->definition()] = true;
    });
  };
  for (const std::uint32_t definition : strict) needed[definition] = true;
  for (const Expr& result : early.results) need(result);
  for (const CoreCondition& condition : early.conditions) {
    need(condition.test);
    if (condition.message) need(condition.message);
  }
  // A definition reads only those before it.
  for (std::size_t definition = needed.size(); definition-- > 0;) {
    if (needed[definition]) need(rule.definitions[definition].value);
  }
  return needed;
}

CoreRule early_rule(const Core& core, const CoreRule& rule, const Phases& phases) {
  const RuleReads reads(core, rule);
  CoreRule early{.left = rule.left,
                 .right = rule.right,
                 .level = rule.level,
                 .unsplit = rule.unsplit,
                 .transparent = rule.transparent,
                 .source = rule.source,
                 .choices = rule.choices};
  for (Child& child : early.right) child.inherited_equations.clear();
  for (const std::uint32_t slot : slots_known_after(phases.of[rule.left], Phase::early))
    early.results.push_back(rule.results[slot]);
  for (const CoreCondition& condition : rule.conditions) {
    if (phase_of(phases, reads, condition) == Phase::early) early.conditions.push_back(condition);
  }
  const std::vector<bool> needed =
      needed_definitions(rule, early, strict_definitions(rule, reads, phases, Phase::early));

  std::vector<std::uint32_t> numbers(rule.definitions.size());
  const auto renumber = [&](Expr& expression) {
    expression = rewrite(expression, [&](const Expr& node) -> Expr {
      if (node->kind == ExprKind::defined) return build::defined(numbers[node->definition()], leaf_of(node));
      if (node->kind != ExprKind::child_value) return nullptr;
      const std::uint32_t position = node->child_position();
      return build::child_value(position, early_slot(phases.of[rule.right[position].symbol], node->slot()),
                                leaf_of(node));
    });
  };
  for (std::size_t definition = 0; definition < needed.size(); ++definition) {
    if (!needed[definition]) continue;
    numbers[definition] = static_cast<std::uint32_t>(early.definitions.size());
    renumber(early.definitions.emplace_back(rule.definitions[definition]).value);
  }
  for (Expr& result : early.results) renumber(result);
  for (CoreCondition& condition : early.conditions) {
    renumber(condition.test);
    if (condition.message) renumber(condition.message);
  }
  return early;
}

void extend_to_variants(Phases& phases, const Core& core) {
  for (std::size_t variant = phases.of.size(); variant < core.symbols.size(); ++variant) {
    const SymbolId original = core.symbols[SymbolId(variant)].variant_of;
    // A guard that `option yacc` has added is a variant of nothing, and has no attributes.
    phases.of.add(original ? phases.of[original] : std::vector<Phase>());
    phases.must_be_late.add(original ? phases.must_be_late[original] : std::vector<bool>());
    phases.delayable.add(original ? phases.delayable[original] : std::vector<bool>());
    phases.reads_node.add(original ? phases.reads_node[original] : std::vector<bool>());
  }
}

Core early_part(Core core, const Phases& phases) {
  for (CoreRule& rule : core.rules) rule = early_rule(core, rule, phases);
  for (const SymbolId id : core.symbols.ids()) {
    CoreSymbol& symbol = core.symbols[id];
    std::vector<FieldType> attributes;
    for (const std::uint32_t slot : slots_known_after(phases.of[id], Phase::early))
      attributes.push_back(symbol.attributes[slot]);
    for (CorePartition& partition : symbol.partitions)
      partition.slot = early_slot(phases.of[id], partition.slot);
    if (symbol.preferred) symbol.preferred.slot = early_slot(phases.of[id], symbol.preferred.slot);
    symbol.attributes = std::move(attributes);
    symbol.inherited.clear();
    symbol.declared_late.clear();
    symbol.seeds.clear();
  }
  return core;
}

}  // namespace

std::vector<std::uint32_t> slots_known_after(const std::vector<Phase>& slots, Phase phase) {
  std::vector<std::uint32_t> known;
  for (std::uint32_t slot = 0; slot < slots.size(); ++slot) {
    if (slots[slot] <= phase) known.push_back(slot);
  }
  return known;
}

std::vector<std::uint32_t> strict_definitions(const CoreRule& rule, const RuleReads& reads,
                                              const Phases& phases, Phase phase) {
  std::vector<std::uint32_t> strict;
  for (std::uint32_t index = 0; index < rule.definitions.size(); ++index) {
    const CoreDefinition& definition = rule.definitions[index];
    const bool is_equation = std::ranges::any_of(rule.results, [&](const Expr& result) {
      return result->kind == ExprKind::defined && result->definition() == index;
    });
    if (is_equation || definition.on_demand || definition.eager || is_total(definition.value)) continue;
    if (latest_phase(phases, reads, reads.of_definition(index)) == phase) strict.push_back(index);
  }
  return strict;
}

PhasedCore split_by_phase(Core whole, Phases phases) {
  extend_to_variants(phases, whole);
  if (!phases.any_late) return {std::move(whole), std::nullopt, std::move(phases)};
  Core early = early_part(whole, phases);
  return {std::move(early), std::move(whole), std::move(phases)};
}

}  // namespace agw::compiler
