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
  Local local;                ///< Holds a `let` of a branch, which becomes a part of its conditions.

  const syntax::Equation* inherited_equation = nullptr;  ///< Of a child's inherited attribute.
  AttributeId attribute;                                 ///< Of `self` or of that child. Absent for a `let`.
};

struct Block {
  Block(Draft& draft, SymbolId left, const syntax::Alternative& written, Sequence& right)
      : draft(draft), left(left), written(written), children(draft, written, right) {}

  Draft& draft;
  SymbolId left;
  const syntax::Alternative& written;
  Children children;

  /// First the attributes of `left`, in their order. A subject comes just before its variables.
  std::vector<BlockDefinition> definitions;
  std::map<std::pair<BranchId, std::string>, std::uint32_t> variables;
  std::set<std::pair<const Element*, AttributeId>> child_reads;
  std::map<std::pair<const Element*, AttributeId>, std::uint32_t> inherited_equations;
  std::uint32_t open_lets = 0;  ///< Whose checks are waiting for that of a later `let`.

  void report_second_equation(const std::string& spelling, Span first, Span second) const;
};

/// Checks an alternative with its blocks, and writes out its implied equations.
Production check_alternative(Draft& draft, SymbolId left, const syntax::Alternative& written);

/// The same for every production that the files spell out.
void check_productions(Draft& draft);

}  // namespace agw::compiler::check
