#include "compiler/front/check/check.hpp"

#include <iterator>
#include <set>

#include "compiler/front/check/declarations/attributes.hpp"
#include "compiler/front/check/declarations/editors.hpp"
#include "compiler/front/check/declarations/extensions.hpp"
#include "compiler/front/check/declarations/labels.hpp"
#include "compiler/front/check/declarations/partitions.hpp"
#include "compiler/front/check/declarations/precedence.hpp"
#include "compiler/front/check/declarations/principles.hpp"
#include "compiler/front/check/declarations/settings.hpp"
#include "compiler/front/check/declarations/symbol_sets.hpp"
#include "compiler/front/check/declarations/symbols.hpp"
#include "compiler/front/check/declarations/tests.hpp"
#include "compiler/front/check/productions/dropped_values.hpp"
#include "compiler/front/check/productions/duplicates.hpp"
#include "compiler/front/check/productions/guards.hpp"
#include "compiler/front/check/productions/inherited_equations.hpp"
#include "compiler/front/check/productive.hpp"
#include "compiler/front/check/prune.hpp"
#include "compiler/front/check/tokens/fragments.hpp"
#include "compiler/front/check/tokens/modes.hpp"
#include "compiler/front/check/tokens/token_roles.hpp"
#include "compiler/front/check/usage.hpp"
#include "compiler/front/check/words/lexicon.hpp"
#include "compiler/front/names/index_declarations.hpp"

namespace agw::compiler {
namespace check {
namespace {

Constants declare_program(Draft& draft) {
  std::vector<TypedModule> modules;
  for (const SourceModule& module : draft.modules) modules.push_back({&module.syntax, module.is_stdlib});

  const std::size_t errors = draft.diagnostics.error_count();
  draft.typer.declare(modules, default_start_name(draft));
  const bool is_sound = draft.diagnostics.error_count() == errors;
  declare_principles(draft);
  Constants constants(draft.grammar.program, draft.diagnostics);
  if (!is_sound) constants.give_up();
  return constants;
}

void check_declarations(Draft& draft, const std::vector<WordTable>& tables) {
  Constants constants = declare_program(draft);
  constants.fold_globals();
  weigh_principles(draft, constants);

  name_grammar(draft);
  declare_options(draft);
  declare_modes(draft);
  declare_fragments(draft);
  declare_skips(draft);
  declare_symbols(draft, tables);
  declare_layout(draft);
  declare_symbol_sets(draft);
  declare_precedence(draft);
  choose_start(draft);

  if (!declare_attributes(draft, constants)) constants.give_up();
  check_start_defaults(draft);
  declare_partitions(draft);
  declare_preferences(draft);
  declare_labels(draft);

  declare_extensions(draft, tables);
  check_productions(draft);
  add_guard_productions(draft);
  rank_tokens(draft);
  order_scan_rules(draft);
  mark_soft_literals(draft);

  WordTerminals terminals(draft);
  check_inline_lexicons(draft, constants, terminals);
  for (const WordTable& table : tables) check_word_table(draft, table, constants, terminals);

  declare_editor_features(draft, constants);
  check_tests(draft, constants);
  check_symbols_of_nodes(draft);
  warn_of_dropped_attributes(draft);
  report_unproductive(draft);
}

/// The cells that name a symbol, in the tables whose declaration names none.
std::vector<syntax::Name> category_cells(const std::vector<WordTable>& tables) {
  std::vector<syntax::Name> cells;
  for (const WordTable& words : tables) {
    for (std::size_t row = 1; words.category_column && row < words.table.row_count(); ++row) {
      const Span cell = words.table.cell(row, *words.category_column);
      if (cell.begin != cell.end) cells.push_back({cell, std::string(words.table.text(cell))});
    }
  }
  return cells;
}

void find_gaps(Draft& draft, const std::vector<WordTable>& tables) {
  std::set<Span> sound_tables;
  for (const WordTable& words : tables) sound_tables.insert(words.declaration.span);

  for (const SourceModule& module : draft.modules) {
    for (const syntax::Damage& damage : module.syntax.damaged) {
      draft.gaps.add(damage);
      draft.lacks_extension |= damage.may_be_extension;
    }
    if (module.lacks_import)
      draft.gaps.add({.unknown = {std::begin(syntax::shared_kinds), std::end(syntax::shared_kinds)}});
    for (const syntax::LexiconTableDeclaration& table : module.syntax.lexicon_tables) {
      if (sound_tables.contains(table.span)) continue;
      draft.gaps.add(table.category ? syntax::Damage{.possible = {{NameKind::symbol, table.category->text}}}
                                    : syntax::Damage{.unknown = {NameKind::symbol}});
    }
  }
}

}  // namespace
}  // namespace check

std::optional<Grammar> check_grammar(FileId main, Sources& sources, Diagnostics& diagnostics,
                                     const CheckOptions& options, Assurances* assurances) {
  const std::size_t earlier_errors = diagnostics.error_count();
  std::vector<check::SourceModule> modules = check::load_modules(main, sources, diagnostics, options);
  const std::vector<check::WordTable> tables = check::load_word_tables(modules, sources, diagnostics);
  if (options.index) check::index_declarations(modules, check::category_cells(tables), *options.index);

  // Some of what is found only follows from a gap, and must not reach the caller.
  Diagnostics found;
  check::Draft draft(std::move(modules), sources, found, options.index);
  check::find_gaps(draft, tables);
  check::check_declarations(draft, tables);

  // After an error, something may seem unused only because its use has not been understood.
  const bool is_sound = diagnostics.error_count() == earlier_errors && found.error_count() == 0;
  if (is_sound) {
    const std::vector<bool> reachable = check::reachable_symbols(draft.grammar);
    check::warn_of_unused(draft, reachable);
    check::warn_of_duplicate_productions(draft);
    check::prune_imports(draft, reachable);
    check::exclude_tokens_at_end(draft.grammar);
  }
  draft.gaps.report_visible(diagnostics);
  if (!is_sound) return std::nullopt;
  if (assurances) *assurances = draft.assurances;
  return std::move(draft.grammar);
}

}  // namespace agw::compiler
