#include "compiler/front/check/declarations/labels.hpp"

#include <fmt/core.h>

#include "compiler/forms/expression/build.hpp"
#include "compiler/front/check/declarations/self_scope.hpp"
#include "compiler/front/check/declarations/symbol_sets.hpp"

namespace agw::compiler::check {
namespace {

Label check_label(Draft& draft, const syntax::LabelDeclaration& declaration, SymbolId symbol) {
  TypeTable& types = draft.grammar.program.types;
  SelfScope scope(draft, symbol, "a label");
  const Expr name = build::string(types, draft.grammar.symbols[symbol].name);
  Label label{build::some(types, name), build::none(types, name->type), declaration.span};

  if (declaration.text) label.text = draft.typer.check(*declaration.text, label.text->type, scope);
  if (declaration.index) label.index = draft.typer.infer(*declaration.index, scope);
  if (types[label.index->type].kind != TypeKind::option) label.index = build::some(types, label.index);
  return label;
}

void declare_label(Draft& draft, const syntax::LabelDeclaration& declaration) {
  for (const Target& target : resolve_targets(draft, declaration.symbols).nonterminals) {
    const std::size_t errors = draft.diagnostics.error_count();
    Symbol& symbol = draft.grammar.symbols[target.symbol];
    if (symbol.label) {
      draft.diagnostics
          .error("duplicate-label", target.span, fmt::format("`{}` already has a label", symbol.name))
          .note(symbol.label->span, "it is declared here")
          .help("give the text and the index in one declaration: `label NP = \"NP\" index self.chain;`");
    } else {
      symbol.label = check_label(draft, declaration, target.symbol);
    }
    // The other symbols would repeat the error.
    if (draft.diagnostics.error_count() > errors) return;
  }
}

}  // namespace

void declare_labels(Draft& draft) {
  for (const SourceModule& module : draft.modules) {
    for (const auto& declaration : module.syntax.labels) declare_label(draft, declaration);
  }
}

}  // namespace agw::compiler::check
