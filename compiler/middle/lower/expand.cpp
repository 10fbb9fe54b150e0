// The first pass of lower.hpp: one plain rule for each way through a production, and for each hidden symbol.

#include "compiler/middle/lower/hidden_symbols.hpp"
#include "compiler/middle/lower/lower.hpp"
#include "compiler/middle/lower/rule_writer.hpp"

namespace agw::compiler {
namespace {

SymbolRole role_of(SymbolKind kind) {
  switch (kind) {
    case SymbolKind::literal:
      return SymbolRole::literal;
    case SymbolKind::newline:
    case SymbolKind::indent:
    case SymbolKind::dedent:
    case SymbolKind::pattern:
    case SymbolKind::error:
      return SymbolRole::pattern;
    case SymbolKind::word:
      return SymbolRole::word;
    default:
      return SymbolRole::nonterminal;
  }
}

CoreSymbol lower_symbol(const Grammar& grammar, SymbolId id) {
  const Symbol& symbol = grammar.symbols[id];
  const auto slot_of = [&](AttributeId attribute) {
    return static_cast<std::uint32_t>(find_slot(grammar, id, grammar.attributes[attribute].name).value());
  };
  CoreSymbol lowered{
      .name = symbol.name, .role = role_of(symbol.kind), .level = symbol.level, .span = symbol.span};
  lowered.guard = symbol.guard;
  if (symbol.guard) lowered.role = SymbolRole::hidden;
  for (const AttributeId attribute : symbol.inherited) {
    lowered.inherited.push_back({grammar.attributes[attribute].name, grammar.attributes[attribute].type});
  }
  for (const AttributeId attribute : symbol.attributes) {
    // A word's values come from the lexicon, so they are known at once. `late` applies only to its category.
    if (grammar.attributes[attribute].kind == AttributeKind::late && !lowered.is_terminal())
      lowered.declared_late.push_back(slot_of(attribute));
    lowered.attributes.push_back({grammar.attributes[attribute].name, grammar.attributes[attribute].type});
  }
  for (const Partition& partition : symbol.partitions) {
    lowered.partitions.push_back({slot_of(partition.attribute), partition.local, partition.class_of});
  }
  if (symbol.preference)
    lowered.preferred = {slot_of(symbol.preference->attribute), symbol.preference->maximum};
  return lowered;
}

/// A first round may be empty only if it stays alone, or if a separator follows it.
std::vector<Part> further_round(Expansion& expansion, const Core& core, const Element& element) {
  Part earlier = expansion.hidden_child(element, Cover::rounds);
  if (element.separator && core.symbols[element.separator].is_terminal()) {
    return {earlier, {.symbol = element.separator, .separates = &element}, expansion.round_child(element)};
  }
  Part next =
      element.separator ? expansion.hidden_child(element, Cover::next_round) : expansion.round_child(element);
  earlier.nonempty = !element.separator;
  next.nonempty = true;
  return {earlier, next};
}

std::vector<std::vector<Part>> right_sides(Expansion& expansion, const Core& core,
                                           const HiddenSymbol& hidden) {
  const Element& element = *hidden.element;
  if (hidden.cover == Cover::rounds)
    return {{expansion.round_child(element)}, further_round(expansion, core, element)};
  if (hidden.cover == Cover::next_round)
    return {{{.symbol = element.separator, .separates = &element}, expansion.round_child(element)}};
  std::vector<std::vector<Part>> sides;
  for (const Part& part :
       hidden.cover == Cover::whole ? expansion.choices(element) : expansion.round_choices(element)) {
    sides.push_back({part});
  }
  return sides;
}

void expand_production(const Grammar& grammar, const Sources& sources, ProductionId id, Core& core) {
  const Production& production = grammar.productions[id];
  const std::vector<NestedCondition> conditions = find_conditions(production, core);
  Expansion expansion(core, sources);
  for (const Way& way : expansion.ways_through(production.right)) {
    core.rules.add(RuleWriter(grammar, core, id, conditions).write(way));
  }
  while (const HiddenSymbol* hidden = expansion.next_hidden_symbol()) {
    for (const std::vector<Part>& parts : right_sides(expansion, core, *hidden)) {
      core.rules.add(RuleWriter(grammar, core, id, conditions).write(*hidden, parts));
    }
  }
}

}  // namespace

Core expand(const Grammar& grammar, const Sources& sources) {
  Core core{.program = grammar.program, .start = grammar.start};
  for (const SymbolId symbol : grammar.symbols.ids()) core.symbols.add(lower_symbol(grammar, symbol));
  for (const ProductionId production : grammar.productions.ids())
    expand_production(grammar, sources, production, core);
  for (const AttributeId attribute : grammar.symbols[grammar.start].inherited) {
    core.start_values.push_back(grammar.attributes[attribute].default_value);
  }
  pass_down_preferences(core);
  merge_hidden_symbols(core);
  return core;
}

}  // namespace agw::compiler
