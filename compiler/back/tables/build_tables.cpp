#include "compiler/back/tables/build_tables.hpp"

#include <algorithm>

#include "compiler/back/tables/syntax_tables.hpp"
#include "compiler/forms/expression/build.hpp"
#include "compiler/middle/phases/early.hpp"

namespace agw::compiler {
namespace {

Location locate(const Sources& sources, Span span) {
  if (!span.file) return {};
  const std::string& path = sources[span.file].path;
  const LineColumn place = sources.locate(span);
  return {path.substr(path.rfind('/') + 1), place.line, place.column};
}

void add_symbols(const Core& core, const Derivable& derivable, const Plan& plan, Tables& tables) {
  const Graph corners = left_corner_graph(core, derivable);
  const Components components = find_components(spanning_graph(core, derivable));
  auto rules = rules_by_left(core);
  tables.symbols.reserve(core.symbols.size());
  for (const SymbolId id : core.symbols.ids()) {
    const CoreSymbol& symbol = core.symbols[id];
    SymbolInfo info{.name = symbol.name,
                    .role = symbol.role,
                    .rules = std::move(rules[id]),
                    .nullable = derivable.empty[id],
                    .component = components.of[id.index],
                    .cyclic = components.on_cycle[id.index],
                    .classify = plan.classifiers[id],
                    .partitioned = !symbol.partitions.empty(),
                    .preferred = symbol.preferred,
                    .label = plan.labels[id],
                    .unsplit = symbol.unsplit};
    for (const std::uint32_t corner : corners[id.index]) {
      if (!core.symbols[SymbolId(corner)].is_terminal()) info.left_corners.emplace_back(corner);
    }
    tables.symbols.add(std::move(info));
  }
  for (const std::vector<std::uint32_t>& members : components.members) {
    tables.components.emplace_back(members.begin(), members.end());
  }
}

void add_attributes(const Core& whole, const Phases& phases, Tables& tables) {
  for (const SymbolId id : whole.symbols.ids()) {
    SymbolInfo& info = tables.symbols[id];
    info.attributes = whole.symbols[id].attributes;
    info.inherited = whole.symbols[id].inherited;
    info.early = slots_known_after(phases.of[id], Phase::early);
    for (const std::uint32_t slot : info.early) {
      if (phases.delayable[id][slot]) info.delayable.push_back(slot);
    }
  }
}

bool reads_position(const Actions& actions, ActionId id) {
  if (!id) return false;
  bool found = false;
  const auto search = [&](const Expr& expression) {
    visit(expression, [&](const Expr& node) { found = found || node->kind == ExprKind::boundary; });
  };
  for (const Statement& statement : actions[id].statements) search(statement.value);
  for (const Expr& output : actions[id].outputs) search(output);
  return found;
}

void add_rules(const Core& core, const Derivable& derivable, const Plan& plan, const Actions& actions,
               Tables& tables) {
  tables.rules.reserve(core.rules.size());
  for (const RuleId id : core.rules.ids()) {
    const CoreRule& rule = core.rules[id];
    const RulePlan& planned = plan.rules[id];
    tables.rules.add({rule.left, planned.steps, planned.empty_action, rule.transparent, rule.source.index});
    tables.rules[id].choices = rule.choices;
    if (rule.transparent) tables.symbols[rule.left].tighter = rule.right.front().symbol;
    for (const std::size_t position : derivable.spanning(rule)) {
      SymbolInfo& child = tables.symbols[rule.right[position].symbol];
      if (child.component == tables.symbols[rule.left].component) {
        child.cyclic_uses.push_back({id, static_cast<std::uint32_t>(position)});
      }
    }
    if (reads_position(actions, planned.empty_action)) tables.positional_empties = true;
    for (std::size_t position = 0; position < rule.right.size() && derivable.nullable(rule.right[position]);
         ++position) {
      if (reads_position(actions, planned.steps[position].action)) tables.positional_empties = true;
    }
  }
  for (const Action& action : actions) {
    tables.widest = std::max(tables.widest, static_cast<std::uint32_t>(action.outputs.size()));
  }
}

void add_error_kind(const Grammar& grammar, Tables& tables) {
  for (const SymbolId id : grammar.symbols.ids()) {
    if (grammar.symbols[id].kind != SymbolKind::error) continue;
    tables.error_kind = static_cast<std::uint32_t>(tables.scanner.kinds.size());
    tables.scanner.kinds.push_back({id});
  }
}

void add_guards(const Core& core, Tables& tables) {
  const std::vector<std::vector<SymbolId>>& kinds = tables.scanner.kinds;
  for (const RuleId id : core.rules.ids()) {
    const std::optional<Guard>& guard = core.symbols[core.rules[id].left].guard;
    if (!guard) continue;
    tables.guards.push_back(id);
    tables.rules[id].adjacent = guard->adjacent;
    if (guard->adjacent) continue;
    BitSet excluded(kinds.size());
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      if (std::ranges::find_first_of(kinds[kind], guard->excluded) != kinds[kind].end())
        excluded.insert(kind);
    }
    if (std::ranges::count(guard->excluded, SymbolId()) > 0) excluded.insert(Token::end_of_input);
    tables.rules[id].excluded = tables.lookaheads.add(std::move(excluded));
  }
}

void add_sources(const Grammar& grammar, const Sources& sources, const Core& core, Tables& tables) {
  tables.productions.reserve(grammar.productions.size());
  for (const Production& production : grammar.productions) {
    const std::vector<Element>& right = production.right.elements;
    const bool lexical = right.size() == 1 && right.front().symbol &&
                         grammar.symbols[right.front().symbol].kind == SymbolKind::word;
    const std::string text = lexical         ? "a word of the lexicon"
                             : right.empty() ? ""
                                             : sources.one_line(production.span);
    const std::string& left = grammar.symbols[production.left].name;
    const std::string_view arrow = text.empty() ? " ->" : " -> ";
    std::string whole;
    whole.reserve(left.size() + arrow.size() + text.size());
    whole.append(left).append(arrow).append(text);
    tables.productions.push_back({std::move(whole), locate(sources, production.span)});
  }
  for (const auto& [span, principle] : core.conditions)
    tables.conditions.add({sources.one_line(span), locate(sources, span), principle});
  for (const Principle& principle : grammar.principles)
    tables.principles.add({principle.name, principle.text, principle.weight, principle.off});
}

}  // namespace

Tables build_tables(const Grammar& grammar, const Sources& sources, const PhasedCore& phased,
                    const BaseAnalysis& base, const Plan& plan, ScannerTables scanner) {
  const Core& core = phased.early;
  scanner.closings = plan.closings;
  Tables tables{.name = grammar.name,
                .machine = base.machine,
                .first_alternative = grammar.first_alternative,
                .scanner = std::move(scanner),
                .types = core.program.types,
                .starts = core.starts,
                .late = plan.late.tables,
                .splits = plan.splits,
                .recovers = grammar.recovers,
                .has_errors = grammar.has_errors,
                .has_warnings = grammar.has_warnings,
                .global_order = core.program.global_order};
  add_symbols(core, base.derivable, plan, tables);
  add_attributes(phased.whole(), phased.phases, tables);
  add_rules(core, base.derivable, plan, plan.actions, tables);
  add_error_kind(grammar, tables);
  add_guards(core, tables);
  build_machine(core, base, plan, tables);
  add_sources(grammar, sources, core, tables);
  tables.syntax = build_syntax_tables(grammar, core);
  for (const Global& global : core.program.globals)
    tables.globals.add({global.name, global.type, global.is_parameter});
  for (const LexiconRow& row : grammar.rows) {
    for (const std::string& literal : row) tables.rows.append(literal).push_back('\t');
    tables.rows += '\n';
  }
  return tables;
}

}  // namespace agw::compiler
