#include "compiler/driver/compile.hpp"

#include <algorithm>

#include "compiler/back/scanner/build_scanner.hpp"
#include "compiler/back/tables/build_tables.hpp"
#include "compiler/forms/core/too_large.hpp"
#include "compiler/front/check/check.hpp"
#include "compiler/middle/analysis/growing_cycles.hpp"
#include "compiler/middle/lower/lower.hpp"
#include "compiler/middle/phases/early.hpp"
#include "compiler/middle/plan/plan.hpp"
#include "compiler/middle/precedence/precedence.hpp"
#include "compiler/verify/verify.hpp"

namespace agw::compiler {
namespace {

/// A build with assertions checks what each stage hands on, so that a fault shows where it is made.
template <class... Forms>
void verify_if_debugging([[maybe_unused]] const Forms&... forms) {
#ifndef NDEBUG
  verify(forms...);
#endif
}

void put_start_first(Grammar& grammar, const std::string& name) {
  const auto chosen = std::ranges::find_if(
      grammar.starts, [&](SymbolId start) { return grammar.symbols[start].name == name; });
  if (chosen == grammar.starts.end()) return;
  grammar.start = *chosen;
  std::rotate(grammar.starts.begin(), chosen, chosen + 1);
}

std::optional<Compiled> run_stages(FileId main, Sources& sources, Diagnostics& diagnostics,
                                   const CompileOptions& options) {
  Assurances assurances;
  std::optional<Grammar> checked =
      check_grammar(main, sources, diagnostics, {options.stdlib, options.index}, &assurances);
  if (!checked) return std::nullopt;
  put_start_first(*checked, options.start);
  const Grammar& grammar = *checked;
  verify_if_debugging(grammar);
  if (!grammar.start) return Compiled{.grammar = grammar, .core = {.program = grammar.program}};

  ScannerTables scanner = build_scanner(grammar, diagnostics, options.scanner);

  Core expanded = expand(grammar, sources, options.folding);
  verify_if_debugging(expanded);

  std::optional<Phases> phases = assign_phases(expanded, grammar, diagnostics);
  if (!phases || diagnostics.error_count() > 0) return std::nullopt;

  auto [lowered, settled] =
      apply_precedence(expanded, grammar, scanner.kinds, options.automaton, diagnostics);
  if (diagnostics.error_count() > 0) return std::nullopt;
  verify_if_debugging(lowered);
  if (!assurances.bounded_cycles) warn_of_growing_cycles(grammar, lowered, diagnostics);

  PhasedCore core = split_by_phase(std::move(lowered), std::move(*phases));
  verify_if_debugging(core.early);

  const BaseAnalysis base = analyse_base(core.early, options.machine, options.automaton);
  Plan plan = plan_actions(grammar, core, base.lalr.has_value(), options.explains);
  verify_if_debugging(plan.actions, core.early);

  Tables tables = build_tables(grammar, sources, core, base, plan, std::move(scanner));
  verify_if_debugging(tables, plan.actions);

  return Compiled{.grammar = std::move(*checked),
                  .expanded = std::move(expanded),
                  .phases = std::move(core.phases),
                  .core = std::move(core.early),
                  .settled = std::move(settled),
                  .actions = std::move(plan.actions),
                  .tables = std::move(tables),
                  .task_sources = std::move(plan.late.sources)};
}

}  // namespace

std::optional<Compiled> compile(FileId main, Sources& sources, Diagnostics& diagnostics,
                                const CompileOptions& options) {
  try {
    return run_stages(main, sources, diagnostics, options);
  } catch (const TooLarge& limit) {
    diagnostics.error("grammar-too-large", limit.span, limit.message).help(limit.remedy);
    return std::nullopt;
  }
}

}  // namespace agw::compiler
