#include "compiler/front/check/productions/block.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/front/check/declarations/extensions.hpp"
#include "compiler/front/check/declarations/precedence.hpp"
#include "compiler/front/check/declarations/principles.hpp"
#include "compiler/front/check/productions/block_scope.hpp"
#include "compiler/front/check/productions/condition_place.hpp"
#include "compiler/front/check/productions/definition_order.hpp"
#include "compiler/front/check/productions/dropped_values.hpp"
#include "compiler/front/check/productions/equations.hpp"
#include "compiler/front/check/productions/implied.hpp"
#include "compiler/front/check/productions/inherited_equations.hpp"
#include "compiler/front/check/productions/reports.hpp"

namespace agw::compiler::check {
namespace {

void declare_let(Block& block, BranchId branch, const syntax::Let& let) {
  const auto subject = static_cast<std::uint32_t>(block.definitions.size());
  const std::vector<syntax::Name> variables = block.draft.typer.variables_of(let.pattern);
  const bool is_plain =
      variables.size() == 1 && std::holds_alternative<syntax::NamePattern>(let.pattern.node);
  if (!is_plain) {
    block.definitions.push_back({.name = "subject",
                                 .is_named = false,
                                 .span = let.pattern.span,
                                 .branch = branch,
                                 .let = &let,
                                 .subject = subject});
  }

  for (const syntax::Name& name : variables) {
    const auto [first, is_new] =
        block.variables.emplace(std::pair(branch, name.text), block.definitions.size());
    // The typer reports a variable that one pattern binds twice.
    if (!is_new && first->second < subject) {
      block.draft.diagnostics
          .error("duplicate-let", name.span, fmt::format("`{}` is defined twice in this block", name.text))
          .note(block.definitions[first->second].span, "it is first defined here")
          .help("a block has no order, so one `let` cannot replace another: rename one");
    }
    if (block.draft.index) block.draft.index->define(NameKind::variable, name, {}, name.span);
    block.definitions.push_back({.name = name.text,
                                 .span = name.span,
                                 .branch = branch,
                                 .reads = is_plain ? Reads() : Reads{subject},
                                 .let = &let,
                                 .subject = subject});
  }
}

void declare_definitions(Block& block) {
  const Grammar& grammar = block.draft.grammar;
  for (const AttributeId attribute : grammar.symbols[block.left].attributes) {
    block.definitions.push_back(
        {.name = grammar.attributes[attribute].name, .span = block.written.span, .attribute = attribute});
  }
  for (const BranchId branch : block.children.branches().ids()) {
    block.for_each_statement<syntax::Let>(
        branch, [&](const syntax::Let& let, auto&&...) { declare_let(block, branch, let); });
  }
}

void check_condition(Block& block, BranchId branch, const syntax::Require& require) {
  const auto check_part = [&](const syntax::Expression& expression, TypeKind kind) {
    Reads reads;
    BlockScope scope(block, branch, reads);
    const TypeId type = intern_type(block.draft.grammar.program.types, kind);
    const Expr part = block.draft.typer.check(expression, type, scope);
    return with_lets_of_branch(block, part, reads);
  };

  Condition condition{.test = check_part(*require.condition, TypeKind::boolean),
                      .span = require.condition->span};
  if (require.message) condition.message = check_part(*require.message, TypeKind::string);
  if (require.place) condition.message = placed_message(block, branch, condition.message, *require.place);
  if (require.principle) subject_to_principle(block.draft, *require.principle, condition);
  block.children.branches()[branch].sequence->conditions.push_back(std::move(condition));
}

void warn_of_unused_lets(const Block& block) {
  for (const auto& [key, index] : block.variables) {
    const BlockDefinition& variable = block.definitions[index];
    if (variable.is_read || variable.name.starts_with('_')) continue;
    // An extension of several alternatives may define what only some of them read.
    if (block.is_in_extension(variable.span)) continue;
    block.draft.diagnostics
        .warning("unused-let", variable.span, fmt::format("`{}` is never used", variable.name))
        .help("remove it, or start its name with `_`");
  }
}

/// The places of the names that `%as` has given so far, by their symbol.
using AlternativeNames = std::map<std::pair<SymbolId, std::string>, Span>;

void declare_alternative(Draft& draft, SymbolId left, const syntax::Name& name, AlternativeNames& names) {
  const auto [first, is_new] = names.emplace(std::pair(left, name.text), name.span);
  if (is_new) return;
  draft.diagnostics
      .error(
          "duplicate-alternative", name.span,
          fmt::format("two alternatives of `{}` are named `{}`", draft.grammar.symbols[left].name, name.text))
      .note(first->second, "this is the first")
      .help("rename one, or join the two with a group");
}

/// `%level` may name a child. Anything else after it, or after `%prec`, names a declared level.
void check_level(Block& block, const syntax::Alternative& written, Production& production) {
  const syntax::Symbol& name = *written.precedence;
  production.level_span = name.span;
  // A group whose label is in use gets a symbol of its own, and so is one operand.
  if (written.level_on_both_sides && !written.elements.empty() && written.elements.back().label) {
    const syntax::Name& label = *written.elements.back().label;
    block.children.find(label.text, Children::whole, label.span);
  }
  const NamedChild* child = written.level_on_both_sides && !name.is_literal()
                                ? block.children.find(name.text, Children::whole, name.span)
                                : nullptr;
  if (child == nullptr) {
    production.level = resolve_level(block.draft, name);
  } else if (!child->shape.empty()) {
    block.draft.diagnostics
        .error("level-of-phrase", name.span,
               fmt::format("`%level` takes the level of one token, but `{}` may be absent or repeated",
                           name.text))
        .help("name a child that is there exactly once, or a declared level");
  } else {
    production.level_child = child->name;
  }
}

}  // namespace

std::vector<const syntax::Block*> Block::blocks_of(BranchId branch) const {
  std::vector<const syntax::Block*> blocks;
  if (const auto& own = children.branches()[branch].written->block) blocks.push_back(&*own);
  if (branch != Children::whole) return blocks;
  for (const syntax::ExtendDeclaration* extension : extensions) blocks.push_back(&extension->block);
  return blocks;
}

bool Block::is_in_extension(Span span) const {
  return std::ranges::any_of(extensions, [&](const syntax::ExtendDeclaration* extension) {
    return span.file == extension->span.file && extension->span.begin <= span.begin &&
           span.end <= extension->span.end;
  });
}

void Block::report_second_equation(const std::string& spelling, Span first, Span second) const {
  draft.diagnostics
      .error("duplicate-equation", second, fmt::format("`{}` has two equations in this block", spelling))
      .note(first, "the first is here")
      .help(is_in_extension(second) ? "to replace the first, begin this one with `override`"
                                    : "remove one, or choose between them with `if`");
}

Production check_alternative(Draft& draft, SymbolId left, const syntax::Alternative& written) {
  const std::size_t errors = draft.diagnostics.error_count();
  Production production{.left = left, .span = written.span};
  Block block(draft, left, written, production.right);
  if (written.precedence) check_level(block, written, production);
  production.level_on_both_sides = written.level_on_both_sides;
  if (written.name) production.name = written.name->text;

  block.extensions = extensions_of(draft, left, written);
  find_overridden(block);
  declare_definitions(block);
  const bool inherited_understood = declare_inherited_equations(block);
  for (std::uint32_t index = 0; index < block.definitions.size(); ++index) check_let(block, index);
  const bool understood = check_equations(block);
  check_inherited_equations(block);
  for (const BranchId branch : block.children.branches().ids()) {
    block.for_each_statement<syntax::Require>(
        branch, [&](const auto& require, auto&&...) { check_condition(block, branch, require); });
    block.for_each_statement<syntax::Report>(
        branch, [&](const auto& report, Span span, auto&&) { check_report(block, branch, report, span); });
  }
  // An equation that is missing then goes unreported, so its stand-in must not be taken for a constant.
  if (draft.lacks_extension) draft.gaps.count_hidden_error();
  imply_equations(block, understood && !block.children.has_undefined_symbol() && !draft.lacks_extension);
  imply_inherited_equations(block, inherited_understood && !draft.lacks_extension);
  order_definitions(block, production);

  const bool is_sound = draft.diagnostics.error_count() == errors && !block.children.has_undefined_symbol();
  if (is_sound && draft.doubtful_attributes.empty() && !draft.is_stdlib(written.span)) {
    warn_of_unused_lets(block);
    find_dropped_attributes(block);
    warn_of_dropping_equations(block);
  }
  return production;
}

void check_productions(Draft& draft) {
  std::size_t count = draft.grammar.productions.size();
  for (const SourceModule& module : draft.modules) {
    for (const syntax::Production& production : module.syntax.productions)
      count += production.alternatives.size();
  }
  draft.grammar.productions.reserve(count);

  AlternativeNames names;
  for (const SourceModule& module : draft.modules) {
    for (const syntax::Production& production : module.syntax.productions) {
      const SymbolId left = draft.find_symbol(production.left.text);
      for (const syntax::Alternative& alternative : production.alternatives) {
        if (alternative.name) declare_alternative(draft, left, *alternative.name, names);
        draft.grammar.productions.add(check_alternative(draft, left, alternative));
      }
    }
  }
}

}  // namespace agw::compiler::check
