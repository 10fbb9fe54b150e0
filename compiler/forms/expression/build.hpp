// Constructors for expression nodes, and walks over them.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/forms/expression/expression.hpp"

namespace agw::compiler {

/// A variable: its number is unique within a Program, and its name is for readers of generated code.
struct Local {
  std::uint32_t number = 0;
  std::string name;
  TypeId type;
};

Local fresh_local(Program& program, std::string name, TypeId type);

/// What a node that reads something has besides the thing that it reads.
struct Leaf {
  TypeId type;
  std::string name;
  Span span;
};

/// For a node that takes the place of `read` in the next form.
inline Leaf leaf_of(const Expr& read) {
  return {read->type, read->name, read->span};
}

namespace build {

inline constexpr std::uint32_t none_tag = 0;
inline constexpr std::uint32_t some_tag = 1;

Expr constant(Value value, TypeId type);
Expr boolean(const TypeTable& types, bool value);
Expr integer(const TypeTable& types, std::int64_t value);
Expr string(const TypeTable& types, std::string_view value);
/// A list of the type `list<T>` with these elements. It is a constant if they all are, and never deep.
Expr list(TypeId type, const std::vector<Expr>& elements);

Expr local(const Local& variable);
Expr global(GlobalId id, Leaf leaf);
Expr let(const Local& variable, Expr value, Expr body);
/// It has the type of `if_true`.
Expr conditional(Expr test, Expr if_true, Expr if_false);
/// `!test`, as a conditional.
Expr negation(Expr test);
Expr both(Expr left, Expr right);
Expr either(Expr left, Expr right);
Expr apply(std::string_view primitive_name, TypeId type, std::vector<Expr> operands);
Expr call(FunctionId function, TypeId type, std::vector<Expr> arguments, std::string name = {});
Expr extern_call(ExternId function, TypeId type, std::vector<Expr> arguments, std::string name);
Expr fold(Expr elements, const Local& accumulator, Expr initial, const Local& element, Expr step);
Expr lambda(std::size_t number, TypeId type, std::vector<Expr> captured);
Expr value_call(TypeId type, std::vector<Expr> operands);
Expr from_tree(TreeQuery query, std::size_t number, Expr subject, Leaf leaf);
Expr fail(TypeId type, std::string message);

Expr construct(TypeId type, std::uint32_t tag, std::vector<Expr> members);
/// Like `construct`, but a constant if its members all are.
Expr record(TypeId type, std::uint32_t tag, std::vector<Expr> members);
Expr has_tag(const TypeTable& types, Expr record, std::uint32_t tag);
Expr field(Expr record, std::uint32_t position, TypeId type, std::string name = {});
Expr some(TypeTable& types, Expr content);
/// The `none` of the type `content?`.
Expr none(TypeTable& types, TypeId content);

// What the blocks of a checked grammar read.
Expr child(std::uint32_t child_name, AttributeId attribute, Leaf leaf);
Expr place(std::uint32_t child_name, Place place, Leaf leaf);
Expr gathered(AttributeId attribute, Leaf leaf);
Expr inherited(AttributeId attribute, Leaf leaf);
Expr defined(std::size_t definition, Leaf leaf);

// What core rules read, besides definitions.
Expr child_value(std::size_t position, std::size_t slot, Leaf leaf);
Expr child_place(std::size_t position, Place place, Leaf leaf);
Expr inherited_value(std::size_t position, Leaf leaf);

// What actions read.
Expr kept(std::size_t slot, Leaf leaf);
Expr incoming(std::size_t slot, Leaf leaf);
Expr boundary(Boundary boundary, Leaf leaf);
Expr from_input(Place place, std::vector<Expr> offsets, Leaf leaf, SymbolId terminal = {});

/// Joins one or more operands, in order, by an associative operation into a tree of logarithmic depth.
Expr balanced(const std::vector<Expr>& operands, const std::function<Expr(Expr, Expr)>& join);

/// Copies of a node with one part changed.
Expr with_operands(const Expr& expression, std::vector<Expr> operands);
Expr with_type(const Expr& expression, TypeId type);
Expr with_span(const Expr& expression, Span span);

}  // namespace build

/// Returns what stands in a node's place, or null to keep the node.
using Replacement = std::function<Expr(const Expr&)>;

/// From the top down: a replacement is final, and the operands of a kept node are rewritten.
/// Parts that do not change stay shared.
Expr rewrite(const Expr& expression, const Replacement& replace);

/// From the bottom up: `replace` sees each node after its operands have been rewritten.
Expr rewrite_bottom_up(const Expr& expression, const Replacement& replace);

/// Every node, each before its operands, from left to right.
void visit(const Expr& expression, const std::function<void(const Expr&)>& see);

}  // namespace agw::compiler
