#include "compiler/middle/plan/late_passes.hpp"

#include <algorithm>

#include "compiler/forms/grammar/components.hpp"
#include "compiler/middle/plan/equations.hpp"
#include "compiler/middle/plan/simplify.hpp"
#include "compiler/middle/plan/tasks.hpp"

namespace agw::compiler {
namespace {

/// Marks the symbols at or above which each phase has anything to do.
void find_busy(const Core& core, const Phases& phases, LateTables& late) {
  Graph parents(core.symbols.size());
  std::map<Phase, std::vector<std::uint32_t>> busy;
  for (const CoreRule& rule : core.rules) {
    for (const Child& child : rule.right) parents[child.symbol.index].push_back(rule.left.index);
    // The stack records a phrase under its unsplit symbol, so a visit can find that in the place of any
    // variant.
    if (const SymbolId unsplit = core.unsplit(rule.left); unsplit != rule.left) {
      parents[rule.left.index].push_back(unsplit.index);
      parents[unsplit.index].push_back(rule.left.index);
    }
    const RuleReads reads(core, rule);
    for (const CoreCondition& condition : rule.conditions)
      busy[phase_of(phases, reads, condition)].push_back(rule.left.index);
    for (const Phase phase : phases.of[rule.left]) busy[phase].push_back(rule.left.index);
  }
  for (const Phase phase : {Phase::conditions, Phase::rest, Phase::tree}) {
    const std::vector<bool> is_busy = reachable_from_any(parents, busy[phase]);
    for (const SymbolId id : core.symbols.ids()) {
      if (is_busy[id.index]) late.symbols[id].busy |= 1U << static_cast<int>(phase);
    }
  }
}

/// A label or a query reads its own phrase, and numbers the slots as if they were definitions.
Equation plan_query(const std::string& symbol, const Query& query, ActionSet& actions) {
  const Expr value = rewrite(query.value, [](const Expr& node) -> Expr {
    if (node->kind != ExprKind::place) return nullptr;
    return node->place() == Place::node ? build::child_place(self_name, Place::node, leaf_of(node))
                                        : from_offsets(node);
  });
  return plan_equation(value,
                       {symbol + " " + query.name, "editor " + query.name + " " + symbol,
                        [](const Expr& read) {
                          return Cell{Cell::self, read->definition()};
                        },
                        [](Cell) { return false; }},
                       actions);
}

std::vector<std::uint32_t> labelled_slots(const Label& label, const std::vector<Phase>& phases) {
  std::vector<std::uint32_t> slots;
  for (const Expr& part : {label.text, label.index}) {
    visit(part, [&](const Expr& node) {
      if (node->kind == ExprKind::defined && phases[node->definition()] == Phase::tree)
        slots.push_back(node->definition());
    });
  }
  return slots;
}

ActionId plan_constant(const std::string& symbol, const std::string& what, const Expr& value,
                       ActionSet& actions) {
  return actions.add(
      {{ActionStage::start, symbol + " " + what}, "What " + symbol + "." + what + " starts as", {}, {value}});
}

LateSymbol plan_symbol(const Grammar& grammar, const Core& core, SymbolId id,
                       const std::vector<Phase>& phases, ActionSet& actions) {
  const CoreSymbol& symbol = core.symbols[id];
  LateSymbol planned{.phases = phases};
  for (const auto& [slot, seed] : symbol.seeds) {
    planned.seeds.resize(symbol.slot_count());
    planned.seeds[slot] = plan_constant(symbol.name, symbol.slot(slot).name, seed, actions);
  }
  if (symbol.role != SymbolRole::nonterminal) return planned;

  for (const std::string& name : core.program.node_attributes) {
    std::uint32_t slot = 0;
    while (slot < symbol.slot_count() && symbol.slot(slot).name != name) ++slot;
    planned.slots_by_name.push_back(slot < symbol.slot_count() ? slot : no_slot);
  }
  const Symbol& written = grammar.symbols[symbol.variant_of ? symbol.variant_of : id];
  if (written.label) planned.labelled = labelled_slots(*written.label, phases);
  for (const Query& query : written.queries)
    planned.queries.push_back({query.name, plan_query(symbol.name, query, actions)});
  return planned;
}

/// Notes what the runtime would otherwise have to search the tasks of a rule for.
void note_tasks(const CoreRule& rule, const LateRule& planned, LateTables& late) {
  const auto note_reads = [&](const Equation& equation) {
    late.most_inputs = std::max(late.most_inputs, static_cast<std::uint32_t>(equation.inputs.size()));
    for (const Cell input : equation.inputs) {
      const SymbolId symbol = input.place == Cell::self ? rule.left : rule.right[input.place - 1].symbol;
      const std::vector<Phase>& phases = late.symbols[symbol].phases;
      if (input.slot < phases.size() && phases[input.slot] == Phase::early) late.reads_early = true;
    }
  };
  for (const Task& task : planned.tasks) {
    note_reads(task.value);
    std::ranges::for_each(task.message, note_reads);
    if (task.is_report()) late.has_reports = true;
    if (task.phase == Phase::tree && (task.kind == Task::Kind::require || task.kind == Task::Kind::error))
      late.demands_trees = late.chooses_by_trees = true;
  }
  for (const std::uint32_t task : planned.demands) {
    if (planned.tasks[task].phase == Phase::tree) late.demands_trees = true;
  }
}

void note_symbol(const LateSymbol& symbol, LateTables& late) {
  if (!symbol.labelled.empty()) late.labels_trees = true;
  if (std::ranges::any_of(symbol.phases, [](Phase phase) { return phase != Phase::early; }))
    late.has_slots = true;
  for (const std::uint32_t slot : symbol.slots_by_name) {
    if (slot != no_slot && symbol.phases[slot] == Phase::early) late.reads_early = true;
  }
}

void plan_start(const Core& core, std::size_t number, LateTables& late, ActionSet& actions) {
  const SymbolId id = core.starts[number];
  const CoreSymbol& start = core.symbols[id];
  std::vector<Equation>& inherited = late.starts.emplace_back();
  for (const Expr& value : core.start_values[number])
    inherited.push_back({plan_constant(start.name, start.inherited[inherited.size()].name, value, actions)});

  const LateSymbol& planned = late.symbols[id];
  if (std::ranges::count(std::span(planned.phases).first(start.attributes.size()), Phase::tree) > 0)
    late.demands_trees = true;
  if (late.demands_trees || planned.is_busy(Phase::conditions) || planned.is_busy(Phase::rest))
    late.any = true;
  if (start.name == core.program.loaded_symbol) late.loaded = id;
}

}  // namespace

LatePlan plan_late_passes(const Grammar& grammar, const Core& core, const Phases& phases, bool explains,
                          ActionSet& actions) {
  const auto has_queries = [](const Symbol& symbol) { return !symbol.queries.empty(); };
  if (!phases.any_late && !explains && std::ranges::none_of(grammar.symbols, has_queries)) return {};

  LatePlan plan;
  LateTables& late = plan.tables;
  for (const SymbolId id : core.symbols.ids()) {
    late.symbols.add(plan_symbol(grammar, core, id, phases.of[id], actions));
    note_symbol(late.symbols[id], late);
  }
  find_busy(core, phases, late);
  const LatePlanning planning{core, phases, late.symbols, actions, explains};
  for (const CoreRule& rule : core.rules) {
    PlannedRule planned = plan_tasks(planning, rule);
    note_tasks(rule, planned.rule, late);
    late.visits_once = late.visits_once && planned.visits_once;
    late.rules.add(std::move(planned.rule));
    if (explains) plan.sources.add(std::move(planned.sources));
  }
  for (std::size_t number = 0; number < core.starts.size(); ++number) plan_start(core, number, late, actions);
  return plan;
}

}  // namespace agw::compiler
