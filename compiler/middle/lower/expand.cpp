// Makes one plain rule for each way through a production, and for each hidden symbol.
#include <algorithm>
#include <set>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/properties.hpp"
#include "compiler/forms/grammar/components.hpp"
#include "compiler/middle/lower/hidden_symbols.hpp"
#include "compiler/middle/lower/lower.hpp"
#include "compiler/middle/lower/opening.hpp"
#include "compiler/middle/lower/rule_writer.hpp"
#include "compiler/middle/precedence/precedence.hpp"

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
  for (std::uint32_t slot = 0; slot < lowered.slot_count() && !lowered.is_terminal(); ++slot) {
    const std::size_t synthesized = symbol.attributes.size();
    const AttributeId attribute =
        slot < synthesized ? symbol.attributes[slot] : symbol.inherited[slot - synthesized];
    if (const Expr& seed = grammar.attributes[attribute].fixpoint) lowered.seeds.emplace(slot, seed);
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

void mark_loading_functions(Program& program) {
  if (program.loaded_symbol.empty()) return;
  Graph callers(program.functions.size());
  std::vector<std::uint32_t> loading;
  for (const FunctionId id : program.functions.ids()) {
    visit(program.functions[id].body, [&](const Expr& node) {
      if (node->kind == ExprKind::call) callers[node->function().index].push_back(id.index);
      if (takes_node(node, program)) loading.push_back(id.index);
    });
  }
  const std::vector<bool> loads = reachable_from_any(callers, std::move(loading));
  for (const FunctionId id : program.functions.ids()) program.functions[id].loads = loads[id.index];
}

class Expander {
 public:
  Expander(const Grammar& grammar, const Sources& sources, FoldingThresholds thresholds)
      : grammar_(grammar), sources_(sources), thresholds_(thresholds), opening_(grammar) {}

  /// `in_full` has the productions in which nothing may be folded. Under `option yacc`, that is all of them.
  Core run(const std::set<ProductionId>& in_full) {
    Core core{.program = grammar_.program, .starts = grammar_.starts};
    core.symbols.reserve(grammar_.symbols.size());
    core.rules.reserve(grammar_.productions.size());
    for (const SymbolId symbol : grammar_.symbols.ids()) core.symbols.add(lower_symbol(grammar_, symbol));
    for (const ProductionId production : grammar_.productions.ids())
      expand_production(production, grammar_.yacc || in_full.contains(production), core);
    return core;
  }

  /// The productions in which something has been folded.
  const std::set<ProductionId>& folded() const { return folded_; }

 private:
  void expand_production(ProductionId id, bool in_full, Core& core) {
    const Production& production = grammar_.productions[id];
    const std::vector<NestedCondition> conditions = find_conditions(production, core);
    const auto to_open = [&](const Way& way) -> const Part* {
      if (std::ranges::none_of(way.parts, [](const Part& part) { return part.folded || part.branch; }))
        return nullptr;
      const std::vector<const Part*> leaves = leaves_of(way);
      const auto first = std::ranges::find_if(leaves, &Part::folded);
      if (first == leaves.end()) return nullptr;
      folded_.insert(id);
      return in_full ? *first : opening_.find(production, way);
    };
    Expansion expansion(grammar_, core, sources_, thresholds_);
    for (const Way& way :
         expansion.finish(expansion.ways_through(production.right), to_open, production.span))
      core.rules.add(RuleWriter(grammar_, core, id, conditions).write(way));
    while (const HiddenSymbol* hidden = expansion.next_hidden_symbol()) {
      std::vector<Way> ways;
      for (std::vector<Part>& parts : right_sides(expansion, core, *hidden))
        ways.push_back({nullptr, std::move(parts)});
      for (const Way& way : expansion.finish(std::move(ways), to_open, production.span))
        core.rules.add(RuleWriter(grammar_, core, id, conditions).write(*hidden, way.parts));
    }
  }

  const Grammar& grammar_;
  const Sources& sources_;
  FoldingThresholds thresholds_;
  Opening opening_;
  std::set<ProductionId> folded_;
};

}  // namespace

Core expand(const Grammar& grammar, const Sources& sources, FoldingThresholds thresholds) {
  Expander expander(grammar, sources, thresholds);
  Core core = expander.run({});
  if (!grammar.levels.empty() && !grammar.yacc && !expander.folded().empty()) {
    const std::set<ProductionId> uneven = find_uneven_productions(core, grammar);
    if (std::ranges::find_first_of(uneven, expander.folded()) != uneven.end()) core = expander.run(uneven);
  }
  for (const SymbolId start : grammar.starts) {
    std::vector<Expr>& values = core.start_values.emplace_back();
    for (const AttributeId attribute : grammar.symbols[start].inherited)
      values.push_back(grammar.attributes[attribute].default_value);
  }
  mark_loading_functions(core.program);
  pass_down_preferences(core);
  merge_hidden_symbols(core);
  return core;
}

}  // namespace agw::compiler
