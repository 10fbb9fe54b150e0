#include "compiler/front/check/declarations/extensions.hpp"

#include <fmt/core.h>

#include <map>
#include <optional>
#include <string>

#include "compiler/front/check/declarations/symbol_sets.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::check {
namespace {

/// What can be extended, by the name of its symbol.
struct Extensible {
  std::map<std::string, Span> alternatives;  ///< Those that `%as` names.
  Span table;                                ///< One that gives the symbol words, if any does.
};
using Extensibles = std::map<std::string, Extensible>;

Extensibles find_extensibles(const Draft& draft, const std::vector<WordTable>& tables) {
  Extensibles found;
  for (const SourceModule& module : draft.modules) {
    for (const syntax::Production& production : module.syntax.productions) {
      for (const syntax::Alternative& alternative : production.alternatives) {
        if (alternative.name)
          found[production.left.text].alternatives.emplace(alternative.name->text, alternative.name->span);
      }
    }
  }
  for (const WordTable& words : tables) {
    if (words.declaration.category) found[words.declaration.category->text].table = words.declaration.span;
    for (std::size_t row = 1; words.category_column && row < words.table.row_count(); ++row)
      found[std::string(words.table.text(words.table.cell(row, *words.category_column)))].table =
          words.declaration.span;
  }
  return found;
}

void report_unknown_alternative(Draft& draft, const syntax::ExtendDeclaration& extension,
                                const std::vector<std::string>& known) {
  const syntax::Name& name = extension.alternative.value();
  draft.lacks_extension = true;
  if (draft.gaps.may_declare(NameKind::symbol, extension.symbol.text)) return draft.gaps.count_hidden_error();
  draft.diagnostics
      .error("unknown-alternative", name.span,
             fmt::format("`{}` has no alternative named `{}`", extension.symbol.text, name.text))
      .help(suggest_or(name.text, known,
                       known.empty()
                           ? fmt::format("name one with `%as {}`, or extend them all: `extend {} {{ ... }}`",
                                         name.text, extension.symbol.text)
                           : "its named alternatives are " + quoted_list(known)));
}

void declare_extension(Draft& draft, const syntax::ExtendDeclaration& extension, Extensibles& extensibles) {
  const Targets targets = resolve_targets(draft, {extension.symbol});
  draft.lacks_extension |= !targets.complete;

  std::vector<std::string> other_names;
  bool is_found = !extension.alternative;
  for (const Target& target : targets.nonterminals) {
    draft.extensions[target.symbol].push_back(&extension);
    const std::string& symbol = draft.grammar.symbols[target.symbol].name;
    const Extensible& extensible = extensibles[symbol];
    if (extension.alternative) {
      for (const auto& [name, span] : extensible.alternatives) {
        other_names.push_back(name);
        if (name != extension.alternative->text) continue;
        is_found = true;
        if (draft.index) draft.index->refer(extension.alternative->span, span);
      }
    } else if (extensible.table.file) {
      draft.diagnostics
          .error("extended-table", extension.symbol.span,
                 fmt::format("`{}` has words from a table, which have no block to extend", symbol))
          .note(extensible.table, "the table is read here")
          .help(fmt::format("give the words another category, and add a production: `{} -> Word {{ ... }};`",
                            symbol));
    }
  }
  if (!is_found && targets.complete) report_unknown_alternative(draft, extension, other_names);
}

}  // namespace

void declare_extensions(Draft& draft, const std::vector<WordTable>& tables) {
  std::optional<Extensibles> extensibles;
  for (const SourceModule& module : draft.modules) {
    for (const syntax::ExtendDeclaration& extension : module.syntax.extensions) {
      if (!extensibles) extensibles = find_extensibles(draft, tables);
      declare_extension(draft, extension, *extensibles);
    }
  }
}

std::vector<const syntax::ExtendDeclaration*> extensions_of(const Draft& draft, SymbolId left,
                                                            const syntax::Alternative& alternative) {
  const auto found = draft.extensions.find(left);
  if (found == draft.extensions.end()) return {};
  std::vector<const syntax::ExtendDeclaration*> extensions = found->second;
  std::erase_if(extensions, [&](const syntax::ExtendDeclaration* extension) {
    return extension->alternative &&
           (!alternative.name || alternative.name->text != extension->alternative->text);
  });
  return extensions;
}

}  // namespace agw::compiler::check
