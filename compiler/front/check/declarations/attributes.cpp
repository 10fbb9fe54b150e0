#include "compiler/front/check/declarations/attributes.hpp"

#include <fmt/core.h>

#include "compiler/front/check/declarations/symbol_sets.hpp"

namespace agw::compiler::check {
namespace {

Expr check_fixpoint(Draft& draft, Constants& constants, const syntax::Expression& written, TypeId type) {
  const std::size_t errors = draft.diagnostics.error_count();
  Expr start = draft.typer.check(written, type);
  if (draft.diagnostics.error_count() > errors) return start;
  if (!constants.is_constant(start)) {
    draft.diagnostics.error("varying-fixpoint", written.span, "the value after `fixpoint` must be constant")
        .help("it cannot depend on a `param` or an `extern fun`");
    return start;
  }
  if (const auto value = constants.value_of(start, written.span)) return build::constant(*value, type);
  return start;
}

AttributeId define_attribute(Draft& draft, Constants& constants,
                             const syntax::AttributeDeclaration& declaration) {
  Attribute attribute{.name = declaration.name.text,
                      .type = draft.typer.resolve(declaration.type),
                      .span = declaration.name.span,
                      .kind = declaration.inherited ? AttributeKind::inherited
                              : declaration.late    ? AttributeKind::late
                                                    : AttributeKind::synthesized};
  if (draft.index) draft.index->set_type(attribute.span, draft.grammar.program.types, attribute.type);
  if (declaration.default_value) {
    attribute.default_value = draft.typer.check(*declaration.default_value, attribute.type);
  }
  if (declaration.fixpoint)
    attribute.fixpoint = check_fixpoint(draft, constants, *declaration.fixpoint, attribute.type);
  if (declaration.combine && declaration.inherited) {
    draft.diagnostics
        .error("inherited-combine", declaration.name.span, "an inherited attribute cannot have `combine`")
        .help("`combine` folds the values of children, and this value comes from the parent");
  } else if (declaration.combine) {
    attribute.combiner = draft.typer.combiner(*declaration.combine, attribute.type);
  }

  draft.attribute_is_read.push_back(false);
  return draft.grammar.attributes.add(std::move(attribute));
}

void declare_attribute(Draft& draft, Constants& constants, const syntax::AttributeDeclaration& declaration) {
  const std::string& name = declaration.name.text;
  const AttributeId attribute = define_attribute(draft, constants, declaration);
  const Targets targets = resolve_targets(draft, declaration.symbols);
  if (!targets.complete) draft.doubtful_attributes.insert(name);

  for (const Target& target : targets.nonterminals) {
    AttributeId earlier = draft.find_attribute(target.symbol, name);
    if (!earlier) earlier = draft.find_inherited(target.symbol, name);
    if (!earlier) {
      draft.add_attribute(target.symbol, attribute);
      continue;
    }
    draft.diagnostics
        .error("duplicate-attribute", target.span,
               fmt::format("`{}` already has an attribute `{}`", draft.grammar.symbols[target.symbol].name,
                           name))
        .note(draft.grammar.attributes[earlier].span, "it is declared here")
        .help("leave the symbol out of one declaration, or rename one attribute");
  }
}

}  // namespace

bool declare_attributes(Draft& draft, Constants& constants) {
  const std::size_t errors = draft.diagnostics.error_count();
  for (const SourceModule& module : draft.modules) {
    for (const auto& declaration : module.syntax.attributes) declare_attribute(draft, constants, declaration);
  }
  return draft.diagnostics.error_count() == errors && draft.doubtful_attributes.empty();
}

}  // namespace agw::compiler::check
