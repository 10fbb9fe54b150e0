#include "compiler/driver/compile.hpp"

#include "compiler/analysis/growing_cycles.hpp"
#include "compiler/check/check.hpp"
#include "compiler/lower/lower.hpp"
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

  ScannerTables scanner = build_scanner(grammar, diagnostics);
  compiled.expanded = expand(grammar, sources);
  compiled.core = prune(apply_precedence(compiled.expanded, grammar.levels));
  warn_of_growing_cycles(grammar, compiled.core, diagnostics);
  if (diagnostics.error_count() > 0) return std::nullopt;

  const BaseAnalysis base = analyse_base(compiled.core, options.machine);
  Plan plan = plan_attributes(compiled.core, base.lalr.has_value());
  compiled.tables = build_tables(grammar, sources, compiled.core, plan, base, std::move(scanner));
  compiled.actions = std::move(plan.actions);
  return compiled;
}

}  // namespace agw::compiler
