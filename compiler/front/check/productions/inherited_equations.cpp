#include "compiler/front/check/productions/inherited_equations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/grammar/threads.hpp"
#include "compiler/front/check/productions/block_scope.hpp"
#include "compiler/front/check/productions/definition_order.hpp"
#include "compiler/front/check/productions/threading.hpp"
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

/// Null after an error.
const NamedChild* find_defined_child(Block& block, BranchId branch, const syntax::Equation& equation) {
  Draft& draft = block.draft;
  const NamedChild* child = block.children.find(equation.child->text, branch, equation.child->span);
  if (child == nullptr) {
    if (block.children.has_undefined_symbol()) return nullptr;
    draft.diagnostics
        .error("not-a-child", equation.child->span,
               fmt::format("`{}` is not a child of this production", equation.child->text))
        .help(suggest_or(equation.child->text, block.children.names(),
                         "an equation defines an attribute of `self` or of a child"));
    if (block.is_in_extension(equation.child->span))
      draft.diagnostics.last().note(block.written.span, "this alternative is extended");
    return nullptr;
  }
  block.children.index_use(*equation.child, *child, &equation.attribute);
  if (child->elements.empty()) return nullptr;

  if (std::ranges::count(block.children.branches()[branch].sequence->names, child->name) == 0) {
    draft.diagnostics
        .error("equation-in-branch", equation.child->span,
               fmt::format("`{}` stands outside this branch, so the branch cannot define its attributes",
                           equation.child->text))
        .help("move the equation to the end of the alternative");
    return nullptr;
  }
  if (equation.adds) {
    draft.diagnostics
        .error("nothing-to-add-to", equation.attribute.span,
               "`+=` is only for an attribute of `self` that has `combine`")
        .help(
            fmt::format("write `{0}.{1} = self.{1} + ...;`", equation.child->text, equation.attribute.text));
    return nullptr;
  }
  return child;
}

/// An overridden equation defines nothing, but its names and types must still be right.
void check_overridden(Block& block, const syntax::Equation& equation) {
  Draft& draft = block.draft;
  const NamedChild* child = find_defined_child(block, Children::whole, equation);
  const SymbolId symbol = child ? child->elements.front()->symbol : SymbolId();
  const AttributeId attribute =
      symbol ? draft.find_inherited(symbol, equation.attribute.text) : AttributeId();
  if (!attribute) return;
  Reads reads;
  BlockScope scope(block, Children::whole, reads);
  draft.typer.check(*equation.value, draft.grammar.attributes[attribute].type, scope);
}

bool declare_inherited_equation(Block& block, BranchId branch, const syntax::Equation& equation) {
  Draft& draft = block.draft;
  const NamedChild* child = find_defined_child(block, branch, equation);
  if (child == nullptr) return false;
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
  for (const Element* element : child->elements) {
    block.inherited_equations[{element, draft.find_inherited(element->symbol, equation.attribute.text)}] =
        index;
  }
  const Span span{equation.child->span.file, equation.child->span.begin, equation.attribute.span.end};
  block.definitions.push_back({.name = spelling,
                               .span = span,
                               .branch = branch,
                               .subject = index,
                               .inherited_equation = &equation,
                               .attribute = attribute});
  return true;
}

Expr read_defined(const Block& block, std::uint32_t index, Span span) {
  const BlockDefinition& definition = block.definitions[index];
  return build::defined(index,
                        {block.draft.grammar.attributes[definition.attribute].type, definition.name, span});
}

/// Reads back an equation that stands in a branch.
Expr read_in_branch(Block& block, BranchId reader, std::uint32_t index, Span span) {
  check_let(block, index);
  const BlockDefinition& definition = block.definitions[index];
  if (definition.branch != reader) {
    block.draft.diagnostics
        .error("child-of-other-branch", span,
               fmt::format("`{}` can be read only in the branch that defines it", definition.name))
        .note(definition.span, "it is defined here")
        .help("let the child hand the value back in a synthesized attribute");
  }
  // Only an equation on a cycle still has no value, and ordering the definitions reports that.
  if (definition.branch != reader || !definition.value) return block.draft.typer.invalid();
  return build::with_span(build::local(definition.local), span);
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

/// Gives each child of one block its inherited values, from left to right.
class Inheritance {
 public:
  Inheritance(Block& block, bool reliable)
      : block_(block), grammar_(block.draft.grammar), reliable_(reliable) {}

  /// `child` is the element's symbol or its separator.
  std::vector<Expr> equations_for(const Element& element, SymbolId child, bool is_separator) {
    std::vector<Expr> equations;
    for (const AttributeId attribute : grammar_.symbols[child].inherited) {
      const bool is_threaded = is_incoming(grammar_.attributes[attribute]);
      if (is_threaded) follow_thread(element, child, attribute, is_separator);

      const auto written = block_.inherited_equations.find({&element, attribute});
      if (!is_separator && written != block_.inherited_equations.end()) {
        equations.push_back(written_value(written->second, element.span));
      } else if (is_threaded) {
        equations.push_back(threaded_value(block_, grammar_.attributes[attribute].name, element.span));
      } else {
        equations.push_back(implied_inherited_value(block_, child, attribute, element.span, reliable_));
      }
    }
    return equations;
  }

 private:
  Expr written_value(std::uint32_t index, Span span) const {
    const BlockDefinition& definition = block_.definitions[index];
    if (definition.branch == Children::whole) return read_defined(block_, index, span);
    return with_lets_of_branch(block_, definition.value, definition.reads);
  }

  /// Reports a thread that has no value to start from, or that changes its type.
  void follow_thread(const Element& element, SymbolId child, AttributeId incoming, bool is_separator) {
    check_thread_type(block_, child, incoming, element.span);
    const std::string& name = grammar_.attributes[incoming].name;
    if (!started_.insert(name).second) return;
    if (is_separator || needs_first_value(block_, element, incoming) ||
        find_thread(grammar_, block_.left, name))
      implied_inherited_value(block_, child, incoming, element.span, reliable_);
  }

  Block& block_;
  const Grammar& grammar_;
  bool reliable_;
  std::set<std::string> started_;  ///< The threads that have had a child.
};

}  // namespace

bool declare_inherited_equations(Block& block) {
  bool understood = true;
  for (const BranchId branch : block.children.branches().ids()) {
    block.for_each_statement<syntax::Equation>(branch, [&](const syntax::Equation& equation, auto&&...) {
      if (equation.child && !block.overridden.contains(&equation))
        understood &= declare_inherited_equation(block, branch, equation);
    });
  }
  return understood;
}

void check_inherited_equations(Block& block) {
  block.for_each_statement<syntax::Equation>(Children::whole,
                                             [&](const syntax::Equation& equation, auto&&...) {
                                               if (equation.child && block.overridden.contains(&equation))
                                                 check_overridden(block, equation);
                                             });
  for (BlockDefinition& definition : block.definitions) {
    if (definition.inherited_equation == nullptr || definition.branch != Children::whole) continue;
    BlockScope scope(block, Children::whole, definition.reads);
    definition.value =
        block.draft.typer.check(*definition.inherited_equation->value,
                                block.draft.grammar.attributes[definition.attribute].type, scope);
  }
}

void imply_inherited_equations(Block& block, bool reliable) {
  Inheritance inheritance(block, reliable);
  for (const Occurrence& occurrence : block.children.occurrences()) {
    Element& element = *occurrence.element;
    if (element.symbol)
      element.inherited_equations = inheritance.equations_for(element, element.symbol, false);
    if (element.separator)
      element.separator_equations = inheritance.equations_for(element, element.separator, true);
  }
}

Expr read_inherited_value(Block& block, BranchId branch, const NamedChild& child, const std::string& owner,
                          AttributeId attribute, Span span, Reads& reads) {
  Draft& draft = block.draft;
  const Element& element = *child.elements.front();
  draft.attribute_is_read[attribute] = true;
  if (const auto written = block.inherited_equations.find({&element, attribute});
      written != block.inherited_equations.end()) {
    reads.push_back(written->second);
    return block.definitions[written->second].branch == Children::whole
               ? read_defined(block, written->second, span)
               : read_in_branch(block, branch, written->second, span);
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
          .help(fmt::format("write `{}: {} = ... on ...;`",
                            attribute.thread_partner
                                ? fmt::format("thread {}, {}", attribute.name,
                                              draft.grammar.attributes[attribute.thread_partner].name)
                                : "inh " + attribute.name,
                            draft.type_text(attribute.type)));
    }
  }
}

}  // namespace agw::compiler::check
