#include "compiler/front/check/productions/equations.hpp"

#include <fmt/core.h>

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "compiler/front/check/productions/block_scope.hpp"
#include "compiler/front/syntax/parse.hpp"

namespace agw::compiler::check {
namespace {

void record_equation(Block& block, const syntax::Equation& equation, const syntax::Block& owner, Expr value,
                     BlockDefinition& definition) {
  const syntax::Name& name = equation.attribute;
  const bool is_first = !definition.value && definition.additions.empty();
  if (is_first) definition.span = name.span;

  // An extension adds to whatever the alternative has, but one block cannot both replace and add.
  if (equation.adds ? definition.assigned_in == &owner : !is_first) {
    block.report_second_equation(name.text, definition.span, name.span);
  } else if (definition.additions.size() == syntax::max_depth) {
    block.draft.diagnostics
        .error("too-deep", name.span,
               fmt::format("one alternative can add to `{}` at most {} times", name.text, syntax::max_depth))
        .help("no option raises this limit; put the values in one expression");
  } else if (equation.adds) {
    definition.additions.push_back(std::move(value));
  } else {
    definition.value = std::move(value);
    definition.assigned_in = &owner;
  }
}

/// Returns false if the left side has no such attribute.
bool check_equation(Block& block, const syntax::Equation& equation, const syntax::Block& owner) {
  Draft& draft = block.draft;
  const syntax::Name& name = equation.attribute;
  Reads reads;
  BlockScope scope(block, Children::whole, reads);

  draft.index_attribute(block.left, name);
  const AttributeId id = draft.find_attribute(block.left, name.text);
  if (!id) {
    draft.report_missing_attribute(block.left, name.text, name.span);
    draft.typer.check(*equation.value, draft.typer.invalid()->type, scope);
    return false;
  }

  const Attribute& attribute = draft.grammar.attributes[id];
  Expr value = draft.typer.check(*equation.value, attribute.type, scope);
  if (equation.adds && !attribute.combiner) {
    Diagnostic& error = draft.diagnostics.error(
        "nothing-to-add-to", name.span, fmt::format("`+=` needs `combine`, and `{}` has none", name.text));
    error.note(attribute.span, "it is declared here")
        .help(attribute.thread_partner ? fmt::format("write `{} = self.{} + ...;`", name.text,
                                                     draft.grammar.attributes[attribute.thread_partner].name)
                                       : "write `=`, or say how values are joined, as in `combine +`");
    return false;
  }
  if (block.overridden.contains(&equation)) return true;

  BlockDefinition& definition = block.definitions[draft.facts[block.left].attribute_positions.at(name.text)];
  record_equation(block, equation, owner, std::move(value), definition);
  definition.reads.insert(definition.reads.end(), reads.begin(), reads.end());
  return true;
}

}  // namespace

void find_overridden(Block& block) {
  using Written = std::pair<const syntax::Equation*, const syntax::Block*>;
  std::map<std::pair<std::string, std::string>, std::vector<Written>> earlier;
  for (const BranchId branch : block.children.branches().ids()) {
    block.for_each_statement<syntax::Equation>(branch, [&](const syntax::Equation& equation, Span span,
                                                           const syntax::Block& owner) {
      if (equation.overrides && !block.is_in_extension(span)) {
        block.draft.diagnostics.error("misplaced-override", span, "`override` can stand only in an `extend`")
            .help("remove the word: here there is no equation to replace");
      }
      if (branch != Children::whole) return;
      std::vector<Written>& namesakes =
          earlier[{equation.child ? equation.child->text : "", equation.attribute.text}];
      for (const auto& [other, other_owner] : namesakes) {
        if (equation.overrides && other_owner != &owner) block.overridden.insert(other);
      }
      namesakes.emplace_back(&equation, &owner);
    });
  }
}

bool check_equations(Block& block) {
  bool understood = true;
  for (const BranchId branch : block.children.branches().ids()) {
    block.for_each_statement<syntax::Equation>(
        branch, [&](const syntax::Equation& equation, Span span, const syntax::Block& owner) {
          if (equation.child) return;
          if (branch == Children::whole) {
            understood &= check_equation(block, equation, owner);
            return;
          }
          understood = false;
          block.draft.diagnostics
              .error("equation-in-branch", span, "the block of a branch cannot define an attribute of `self`")
              .help("move the equation to the end of the alternative, or make the group a symbol of its own");
        });
  }
  return understood;
}

}  // namespace agw::compiler::check
