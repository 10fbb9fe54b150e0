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

void give_attribute(Draft& draft, AttributeId attribute, const Targets& targets) {
  const std::string& name = draft.grammar.attributes[attribute].name;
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

void declare_attribute(Draft& draft, Constants& constants, const syntax::AttributeDeclaration& declaration) {
  const AttributeId attribute = define_attribute(draft, constants, declaration);
  give_attribute(draft, attribute, resolve_targets(draft, declaration.symbols));
}

void declare_thread(Draft& draft, Constants& constants, const syntax::ThreadDeclaration& thread) {
  const AttributeId incoming = define_attribute(draft, constants,
                                                {.inherited = true,
                                                 .name = thread.incoming,
                                                 .type = thread.type,
                                                 .default_value = thread.default_value});
  const AttributeId outgoing =
      define_attribute(draft, constants, {.name = thread.outgoing, .type = thread.type});
  draft.grammar.attributes[incoming].thread_partner = outgoing;
  draft.grammar.attributes[outgoing].thread_partner = incoming;

  const Targets targets = resolve_targets(draft, thread.symbols);
  for (const AttributeId half : {incoming, outgoing}) {
    draft.attribute_is_read[half] = true;
    give_attribute(draft, half, targets);
  }
}

/// In the order written, which is that of a reading's values.
void declare_attributes_of(Draft& draft, Constants& constants, const syntax::Module& module) {
  auto thread = module.threads.begin();
  for (const syntax::AttributeDeclaration& declaration : module.attributes) {
    while (thread != module.threads.end() && thread->span < declaration.span)
      declare_thread(draft, constants, *thread++);
    declare_attribute(draft, constants, declaration);
  }
  while (thread != module.threads.end()) declare_thread(draft, constants, *thread++);
}

}  // namespace

bool declare_attributes(Draft& draft, Constants& constants) {
  const std::size_t errors = draft.diagnostics.error_count();
  for (const SourceModule& module : draft.modules) declare_attributes_of(draft, constants, module.syntax);
  return draft.diagnostics.error_count() == errors && draft.doubtful_attributes.empty();
}

}  // namespace agw::compiler::check
