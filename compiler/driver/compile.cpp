#include "compiler/driver/compile.hpp"

#include "compiler/back/scanner/build_scanner.hpp"
#include "compiler/back/tables/build_tables.hpp"
#include "compiler/front/check/check.hpp"
#include "compiler/middle/analysis/growing_cycles.hpp"
#include "compiler/middle/lower/lower.hpp"
#include "compiler/middle/phases/early.hpp"
#include "compiler/middle/plan/closings.hpp"
#include "compiler/middle/plan/labels.hpp"
#include "compiler/middle/plan/late_passes.hpp"
#include "compiler/middle/plan/plan.hpp"

namespace agw::compiler {

std::optional<Compiled> compile(FileId main, Sources& sources, Diagnostics& diagnostics,
                                const CompileOptions& options) {
  std::optional<Grammar> checked = check_grammar(main, sources, diagnostics, {options.stdlib});
  if (!checked) return std::nullopt;
  Compiled compiled{.grammar = std::move(*checked)};
  const Grammar& grammar = compiled.grammar;
  if (!grammar.start) {
    compiled.core.program = grammar.program;
    return compiled;
  }

  ScannerTables scanner = build_scanner(grammar, diagnostics, options.scanner);
  compiled.expanded = expand(grammar, sources);
  std::optional<Phases> phases = assign_phases(compiled.expanded, grammar, diagnostics);
  if (!phases || diagnostics.error_count() > 0) return std::nullopt;
  compiled.phases = std::move(*phases);

  const Core whole = prune(apply_precedence(compiled.expanded, grammar.levels));
  warn_of_growing_cycles(grammar, whole, diagnostics);
  extend_to_variants(compiled.phases, whole);
  compiled.core = early_part(whole, compiled.phases);

  const BaseAnalysis base = analyse_base(compiled.core, options.machine, options.automaton);
  ActionSet actions(compiled.actions);
  Plan plan = plan_attributes(compiled.core, base.lalr.has_value(), actions);
  plan.late = plan_late_passes(whole, compiled.phases, compiled.core.program, actions);
  plan.labels = plan_labels(grammar, compiled.core, actions);
  scanner.closings = plan_closings(grammar, actions);
  compiled.tables = build_tables(compiled, whole, sources, plan, base, std::move(scanner));
  return compiled;
}

}  // namespace agw::compiler
