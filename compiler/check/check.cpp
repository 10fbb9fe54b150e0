#include "compiler/check/check.hpp"

#include "compiler/check/attributes.hpp"
#include "compiler/check/bequests.hpp"
#include "compiler/check/fragments.hpp"
#include "compiler/check/guards.hpp"
#include "compiler/check/labels.hpp"
#include "compiler/check/lexicon.hpp"
#include "compiler/check/modes.hpp"
#include "compiler/check/partitions.hpp"
#include "compiler/check/precedence.hpp"
#include "compiler/check/principles.hpp"
#include "compiler/check/productive.hpp"
#include "compiler/check/prune.hpp"
#include "compiler/check/settings.hpp"
#include "compiler/check/symbol_sets.hpp"
#include "compiler/check/symbols.hpp"
#include "compiler/check/tests.hpp"
#include "compiler/check/token_roles.hpp"
#include "compiler/check/usage.hpp"

namespace agw::compiler {
namespace check {
namespace {

Constants declare_program(Draft& draft) {
  std::vector<TypedModule> modules;
  for (const SourceModule& module : draft.modules) modules.push_back({&module.syntax, module.is_stdlib});

  const std::size_t errors = draft.diagnostics.error_count();
  draft.typer.declare(modules);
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

  if (!declare_attributes(draft)) constants.give_up();
  check_start_defaults(draft);
  declare_partitions(draft);
  declare_preferences(draft);
  declare_labels(draft);

  check_productions(draft);
  add_guard_productions(draft);
  rank_tokens(draft);
  mark_soft_literals(draft);

  WordTerminals terminals(draft);
  check_inline_lexicons(draft, constants, terminals);
  for (const WordTable& table : tables) check_word_table(draft, table, constants, terminals);

  check_tests(draft, constants);
  report_unproductive(draft);
}

}  // namespace
}  // namespace check

std::optional<Grammar> check_grammar(FileId main, Sources& sources, Diagnostics& diagnostics,
                                     const CheckOptions& options) {
  const auto has_failed = [&, errors = diagnostics.error_count()] {
    return diagnostics.error_count() > errors;
  };

  // Where a declaration could not be read, errors in the others might only follow from its lack.
  std::vector<check::SourceModule> modules = check::load_modules(main, sources, diagnostics, options);
  if (has_failed()) return std::nullopt;
  const std::vector<check::WordTable> tables = check::load_word_tables(modules, sources, diagnostics);
  if (has_failed()) return std::nullopt;

  check::Draft draft(std::move(modules), sources, diagnostics);
  check::check_declarations(draft, tables);
  if (has_failed()) return std::nullopt;

  const std::vector<bool> reachable = check::reachable_symbols(draft.grammar);
  check::warn_of_unused(draft, reachable);
  check::prune_imports(draft, reachable);
  return std::move(draft.grammar);
}

}  // namespace agw::compiler
