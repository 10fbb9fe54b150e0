#include "workbench/import/bison_conflicts.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "compiler/driver/compile.hpp"
#include "workbench/write/write_grammar.hpp"

namespace agw::workbench::foreign::bison {
namespace {

using compiler::SettledConflict;

/// Other errors are those of the checker, which every import meets afterwards.
std::optional<compiler::Compiled> compile_outline(const Conversion& conversion) {
  Sources sources;
  Diagnostics found;
  std::optional<compiler::Compiled> compiled =
      compiler::compile(sources.add("imported.ag", write_grammar(conversion.outline)), sources, found, {});
  for (const Diagnostic& fault : found.sorted()) {
    if (fault.code == "no-sentence-left" || fault.code == "grammar-too-large")
      conversion.fail(conversion.start_span, fault.message, "import it with `--every-parse`");
  }
  return compiled;
}

/// The source of each production, or null for the empty rule of an action, which has no level. The checker
/// drops productions only of unreachable symbols, so those of every other symbol are all there, in order.
std::vector<const Production*> find_origins(const Grammar& grammar, const File& file) {
  std::map<std::string_view, std::deque<const Production*>> by_symbol;
  for (const Production& production : file.productions)
    by_symbol[file.symbols[production.left].name].push_back(&production);

  std::vector<const Production*> origins;
  for (const compiler::Production& production : grammar.productions) {
    std::deque<const Production*>& remaining = by_symbol[grammar.symbols[production.left].name];
    origins.push_back(remaining.empty() ? nullptr : remaining.front());
    if (!remaining.empty()) remaining.pop_front();
  }
  return origins;
}

/// Two productions can be complete in one state only if one is the end of the other.
bool end_alike(const Production& one, const Production& other) {
  const auto [left, right] =
      std::mismatch(one.right.rbegin(), one.right.rend(), other.right.rbegin(), other.right.rend());
  return left == one.right.rend() || right == other.right.rend();
}

/// A reduction that Bison's levels leave open is still there when a later one beats the shift, and then wins
/// as the earlier. Here it has already lost to the shift.
void warn_if_rival_wins(const SettledConflict& shifted, const compiler::Compiled& compiled,
                        const std::vector<const Production*>& origins, const LevelConverter& levels,
                        const Conversion& conversion) {
  const Production& production = *origins[shifted.production.index];
  std::vector<compiler::SymbolId> open = shifted.tokens;
  std::erase_if(open, [&](compiler::SymbolId token) {
    return !levels.settles_open_conflict(production, compiled.grammar.symbols[token].level);
  });
  if (open.empty()) return;

  for (const SettledConflict& rival : compiled.settled) {
    if (rival.winner != SettledConflict::Winner::reduction || rival.production <= shifted.production)
      continue;
    const Production& later = *origins[rival.production.index];
    if (!end_alike(production, later) || std::ranges::find_first_of(open, rival.tokens) == open.end())
      continue;
    conversion.diagnostics
        .warning("differs-from-bison", production.span,
                 "Bison may reduce this alternative where a later one is reduced here")
        .note(later.span,
              "the level of this one beats the shift, and Bison then takes the earlier of the two")
        .help("give the first a `%left`, `%right` or `%nonassoc` level in the source");
    return;
  }
}

}  // namespace

void review_conflicts(const File& file, const LevelConverter& levels, const Production* optional_end,
                      const Conversion& conversion) {
  const std::optional<compiler::Compiled> compiled = compile_outline(conversion);
  if (!compiled) return;

  const std::vector<const Production*> origins = find_origins(compiled->grammar, file);
  bool conflict_at_end = false;
  for (const SettledConflict& conflict : compiled->settled) {
    conflict_at_end |= std::ranges::count(conflict.tokens, compiler::SymbolId()) > 0;
    if (conflict.by_levels && conflict.winner == SettledConflict::Winner::shift)
      warn_if_rival_wins(conflict, *compiled, origins, levels, conversion);
  }
  if (conflict_at_end && optional_end != nullptr) {
    conversion.warn("differs-from-bison", optional_end->span,
                    "at the end of the input, Bison may shift the end-of-file token where an earlier "
                    "alternative is reduced here",
                    "`agw check --report` lists the conflicts");
  }
}

}  // namespace agw::workbench::foreign::bison
