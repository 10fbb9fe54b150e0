#include "compiler/middle/precedence/warnings.hpp"

#include <fmt/core.h>

#include <set>

#include "compiler/forms/grammar/components.hpp"
#include "compiler/middle/precedence/edges.hpp"

namespace agw::compiler {
namespace {

void warn_of_idle_levels(const Grammar& grammar, const Levels& levels, Diagnostics& diagnostics) {
  for (Level level = 1; level <= grammar.levels.size(); ++level) {
    const Span span = grammar.level_spans[level - 1];
    if (levels.is_useful(level) || !span.file) continue;
    diagnostics.warning("idle-level", span, "this precedence level settles nothing")
        .help("remove it; or, where the operator is a symbol, as in `E -> E Op E`, write `%level Op`");
  }
}

void warn_of_overruled_levels(const Grammar& grammar, const Core& core, Diagnostics& diagnostics) {
  Graph first_children(core.symbols.size());
  for (const CoreRule& rule : core.rules) {
    if (!rule.right.empty()) first_children[rule.left.index].push_back(rule.right.front().symbol.index);
  }
  const Components corners = find_components(first_children);

  std::set<ProductionId> warned;
  for (const CoreRule& rule : core.rules) {
    const Production& production = grammar.productions[rule.source];
    const Edges edges = edges_of(core, rule);
    if (!production.level || rule.level == 0 || edges.left_level == 0 || edges.left_level == rule.level)
      continue;
    const bool is_left_recursive = corners.of[edges.left_operand.index] == corners.of[rule.left.index];
    if (!is_left_recursive || !warned.insert(rule.source).second) continue;
    diagnostics
        .warning("overruled-prec", production.level_span,
                 fmt::format(
                     "this level holds only on the right; on its left the production has the level of `{}`",
                     core.symbols[operator_of(core, rule)].name))
        .help("for one level on both sides, write `%level` in place of `%prec`");
  }
}

}  // namespace

void warn_of_levels(const Grammar& grammar, const Core& core, const Levels& levels,
                    Diagnostics& diagnostics) {
  warn_of_idle_levels(grammar, levels, diagnostics);
  warn_of_overruled_levels(grammar, core, diagnostics);
}

}  // namespace agw::compiler
