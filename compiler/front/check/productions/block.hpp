// One alternative while its blocks are being checked: its children, its equations and its `let`s.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "compiler/front/check/productions/children.hpp"

namespace agw::compiler::check {

/// Positions in `Block::definitions`.
using Reads = std::vector<std::uint32_t>;

/// An attribute of `self` or of a child, the value of a `let`, or a variable of that `let`'s pattern.
struct BlockDefinition {
  std::string name;
  bool is_named = true;  ///< The value that a pattern takes apart has no name in the grammar.
  Span span;
  BranchId branch = Children::whole;
  Expr value;  ///< Null until it has been checked.
  Reads reads;
  bool is_read = false;

  const syntax::Let* let = nullptr;
  std::uint32_t subject = 0;  ///< The definition that holds the whole value of that `let`.
  bool started = false;       ///< Of a subject: its check has begun.
  Local local;                ///< Holds a definition of a branch, which becomes a part of what reads it.

  const syntax::Equation* inherited_equation = nullptr;  ///< Of a child's inherited attribute.
  AttributeId attribute;                                 ///< Of `self` or of that child. Absent for a `let`.

  /// Of an attribute of `self`: the block that has its `=`, if any does, and the right sides of its `+=`.
  const syntax::Block* assigned_in = nullptr;
  std::vector<Expr> additions;
};

struct Block {
  Block(Draft& draft, SymbolId left, const syntax::Alternative& written, Sequence& right)
      : draft(draft), left(left), written(written), children(draft, written, right) {}

  Draft& draft;
  SymbolId left;
  const syntax::Alternative& written;
  Children children;
  std::vector<const syntax::ExtendDeclaration*> extensions;
  std::set<const syntax::Equation*> overridden;

  /// First the attributes of `left`, in their order. A subject comes just before its variables.
  std::vector<BlockDefinition> definitions;
  std::map<std::pair<BranchId, std::string>, std::uint32_t> variables;
  std::set<std::pair<const Element*, AttributeId>> child_reads;
  std::map<std::pair<const Element*, AttributeId>, std::uint32_t> inherited_equations;
  std::uint32_t open_lets = 0;  ///< Whose checks are waiting for that of a later `let`.

  /// Those of the branch. The extensions follow the block of the whole alternative.
  std::vector<const syntax::Block*> blocks_of(BranchId branch) const;

  /// Calls `visit` with each statement of that kind, its span and its block.
  template <class Kind, class Visitor>
  void for_each_statement(BranchId branch, Visitor visit) const {
    for (const syntax::Block* owner : blocks_of(branch)) {
      for (const syntax::Statement& statement : owner->statements) {
        if (const auto* node = std::get_if<Kind>(&statement.node)) visit(*node, statement.span, *owner);
      }
    }
  }

  bool is_in_extension(Span span) const;
  void report_second_equation(const std::string& spelling, Span first, Span second) const;
};

/// Checks an alternative with its blocks, and writes out its implied equations.
Production check_alternative(Draft& draft, SymbolId left, const syntax::Alternative& written);

/// The same for every production that the files spell out.
void check_productions(Draft& draft);

}  // namespace agw::compiler::check
