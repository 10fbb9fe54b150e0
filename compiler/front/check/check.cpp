#include "compiler/front/check/check.hpp"

#include "compiler/front/check/declarations/attributes.hpp"
#include "compiler/front/check/declarations/labels.hpp"
#include "compiler/front/check/declarations/partitions.hpp"
#include "compiler/front/check/declarations/precedence.hpp"
#include "compiler/front/check/declarations/principles.hpp"
#include "compiler/front/check/declarations/settings.hpp"
#include "compiler/front/check/declarations/symbol_sets.hpp"
#include "compiler/front/check/declarations/symbols.hpp"
#include "compiler/front/check/declarations/tests.hpp"
#include "compiler/front/check/productions/guards.hpp"
#include "compiler/front/check/productions/inherited_equations.hpp"
#include "compiler/front/check/productive.hpp"
#include "compiler/front/check/prune.hpp"
#include "compiler/front/check/tokens/fragments.hpp"
#include "compiler/front/check/tokens/modes.hpp"
#include "compiler/front/check/tokens/token_roles.hpp"
#include "compiler/front/check/usage.hpp"
#include "compiler/front/check/words/lexicon.hpp"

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
