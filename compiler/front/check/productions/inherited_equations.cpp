#include "compiler/front/check/productions/inherited_equations.hpp"

#include <fmt/core.h>

#include "compiler/forms/expression/build.hpp"
#include "compiler/front/check/productions/block_scope.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::check {
namespace {

void report_not_inherited(Draft& draft, const Element& element, const syntax::Equation& equation) {
  const std::string& name = equation.attribute.text;
  if (!element.symbol) {
    draft.diagnostics
        .error("attribute-of-group", equation.child->span,
               fmt::format("`{}` names a group, which inherits nothing", equation.child->text))
        .help("put the label on a symbol within the group");
    return;
  }
  const std::string& symbol = draft.grammar.symbols[element.symbol].name;
  if (const AttributeId synthesized = draft.find_attribute(element.symbol, name)) {
    draft.diagnostics
        .error("equation-for-child", equation.attribute.span,
               fmt::format("`{}` of `{}` is synthesized, so only the productions of `{}` define it", name,
                           symbol, symbol))
        .note(draft.grammar.attributes[synthesized].span, "it is declared here")
        .help("to pass the value down, declare it with `inh`");
    return;
  }
  draft.report_missing_attribute(element.symbol, name, equation.attribute.span);
}

bool declare_inherited_equation(Block& block, const syntax::Equation& equation) {
  Draft& draft = block.draft;
  const NamedChild* child = block.children.find(equation.child->text, Children::whole, equation.child->span);
  if (child == nullptr) {
    if (block.children.has_undefined_symbol()) return false;
    draft.diagnostics
        .error("not-a-child", equation.child->span,
               fmt::format("`{}` is not a child of this production", equation.child->text))
        .help(suggest_or(equation.child->text, block.children.names(),
                         "an equation defines an attribute of `self` or of a child"));
    return false;
  }
  block.children.index_use(*equation.child, *child, &equation.attribute);
  const auto index = static_cast<std::uint32_t>(block.definitions.size());
  const std::string spelling = equation.child->text + "." + equation.attribute.text;
  AttributeId attribute;
  for (const Element* element : child->elements) {
    const AttributeId found =
        element->symbol ? draft.find_inherited(element->symbol, equation.attribute.text) : AttributeId();
    if (!found) {
      report_not_inherited(draft, *element, equation);
      return false;
    }
    if (attribute &&
        draft.types_clash(draft.grammar.attributes[attribute].type, draft.grammar.attributes[found].type)) {
      draft.diagnostics
          .error("uneven-attribute", equation.attribute.span,
                 fmt::format("`{}` has different types in two branches", spelling))
          .help("give the two children different labels");
      return false;
    }
    attribute = found;
    if (const auto first = block.inherited_equations.find({element, attribute});
        first != block.inherited_equations.end()) {
      block.report_second_equation(spelling, block.definitions[first->second].span, equation.attribute.span);
      return true;
    }
  }
  if (!attribute) return false;
  for (const Element* element : child->elements) {
    block.inherited_equations[{element, draft.find_inherited(element->symbol, equation.attribute.text)}] =
        index;
  }
  const Span span{equation.child->span.file, equation.child->span.begin, equation.attribute.span.end};
  block.definitions.push_back(
      {.name = spelling, .span = span, .inherited_equation = &equation, .attribute = attribute});
  return true;
}

Expr read_defined(const Block& block, std::uint32_t index, Span span) {
  const BlockDefinition& definition = block.definitions[index];
  return build::defined(index,
                        {block.draft.grammar.attributes[definition.attribute].type, definition.name, span});
}

/// What a child inherits with no equation. Null after an error.
Expr implied_inherited_value(Block& block, SymbolId child, AttributeId id, Span span, bool reliable) {
  Draft& draft = block.draft;
  const Attribute& attribute = draft.grammar.attributes[id];
  const std::string& parent = draft.grammar.symbols[block.left].name;
  const std::string& name = draft.grammar.symbols[child].name;
  if (const AttributeId own = draft.find_inherited(block.left, attribute.name)) {
    Diagnostic* error = draft.check_copy({block.left, own}, {child, id}, span);
    if (!error) return read_inherited(draft, own, span);
    error->help("write an equation, or rename one of the attributes");
    return nullptr;
  }
  if (attribute.default_value || !reliable || draft.doubtful_attributes.contains(attribute.name))
    return attribute.default_value;
  if (draft.gaps.accounts_for(NameKind::attribute, {{}, attribute.name})) return nullptr;
  draft.diagnostics
      .error("missing-equation", span,
             fmt::format("this `{}` inherits `{}`, but no equation gives it", name, attribute.name))
      .note(attribute.span, fmt::format("`{}` is declared here, with no default", attribute.name))
      .note(draft.grammar.symbols[block.left].span,
            fmt::format("`{}` has no inherited `{}` to pass on", parent, attribute.name))
      .help(fmt::format("write `{{ {}.{} = ...; }}`, add `{}` to the symbols after `on`, or give a default",
                        name, attribute.name, parent));
  return nullptr;
}

}  // namespace

bool declare_inherited_equations(Block& block) {
  if (!block.written.block) return true;
  bool understood = true;
  for (const syntax::Statement& statement : block.written.block->statements) {
    const auto* equation = std::get_if<syntax::Equation>(&statement.node);
    if (equation != nullptr && equation->child) understood &= declare_inherited_equation(block, *equation);
  }
  return understood;
}

void check_inherited_equations(Block& block) {
  for (BlockDefinition& definition : block.definitions) {
    if (definition.inherited_equation == nullptr) continue;
    BlockScope scope(block, Children::whole, definition.reads);
    definition.value =
        block.draft.typer.check(*definition.inherited_equation->value,
                                block.draft.grammar.attributes[definition.attribute].type, scope);
  }
}

void imply_inherited_equations(Block& block, bool reliable) {
  const Grammar& grammar = block.draft.grammar;
  for (const Occurrence& occurrence : block.children.occurrences()) {
    Element& element = *occurrence.element;
    if (element.symbol) {
      for (const AttributeId attribute : grammar.symbols[element.symbol].inherited) {
        const auto written = block.inherited_equations.find({&element, attribute});
        element.inherited_equations.push_back(
            written != block.inherited_equations.end()
                ? read_defined(block, written->second, element.span)
                : implied_inherited_value(block, element.symbol, attribute, element.span, reliable));
      }
    }
    if (!element.separator) continue;
    for (const AttributeId attribute : grammar.symbols[element.separator].inherited) {
      element.separator_equations.push_back(
          implied_inherited_value(block, element.separator, attribute, element.span, reliable));
    }
  }
}

Expr read_inherited_value(Block& block, const NamedChild& child, const std::string& owner,
                          AttributeId attribute, Span span, Reads& reads) {
  Draft& draft = block.draft;
  const Element& element = *child.elements.front();
  draft.attribute_is_read[attribute] = true;
  if (const auto written = block.inherited_equations.find({&element, attribute});
      written != block.inherited_equations.end()) {
    reads.push_back(written->second);
    return read_defined(block, written->second, span);
  }
  Expr implied = implied_inherited_value(block, element.symbol, attribute, element.span, true);
  if (!implied) return draft.typer.invalid();
  if (implied->kind != ExprKind::inherited) return implied;
  return build::inherited(
      implied->attribute(),
      {implied->type, owner + "." + draft.grammar.attributes[attribute].name, implied->span});
}

Expr read_inherited(Draft& draft, AttributeId id, Span span) {
  const Attribute& attribute = draft.grammar.attributes[id];
  draft.attribute_is_read[id] = true;
  return build::inherited(id, {attribute.type, "self." + attribute.name, span});
}

void check_start_defaults(Draft& draft) {
  for (const SymbolId symbol : draft.grammar.starts) {
    const Symbol& start = draft.grammar.symbols[symbol];
    for (const AttributeId id : start.inherited) {
      const Attribute& attribute = draft.grammar.attributes[id];
      if (attribute.default_value) continue;
      draft.diagnostics
          .error("missing-equation", attribute.span,
                 fmt::format("the start symbol `{}` inherits `{}`, which has no default", start.name,
                             attribute.name))
          .note(start.span, "at the root of a tree, it has no parent to give the value")
          .help(fmt::format("write `inh {}: {} = ... on ...;`", attribute.name,
                            draft.type_text(attribute.type)));
    }
  }
}

}  // namespace agw::compiler::check
