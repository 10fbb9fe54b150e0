#include "compiler/driver/compile.hpp"

#include "compiler/analysis/growing_cycles.hpp"
#include "compiler/check/check.hpp"
#include "compiler/late/early.hpp"
#include "compiler/late/passes.hpp"
#include "compiler/lower/lower.hpp"
#include "compiler/plan/closings.hpp"
#include "compiler/plan/labels.hpp"
#include "compiler/plan/plan.hpp"
#include "compiler/scanner/build_scanner.hpp"
#include "compiler/tables/build_tables.hpp"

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
