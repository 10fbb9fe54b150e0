// Typed expressions: the small language that the checker produces and both back ends consume.
//
// The checker resolves overloads, makes widening explicit, and rewrites `match`, `??` and comprehensions
// into tests, fields and folds. Nodes are immutable and may be shared.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "agw/detail/value/types.hpp"
#include "agw/value.hpp"
#include "compiler/source/diagnostics.hpp"

namespace agw::compiler {

struct Expression;
struct Primitive;
using Expr = std::shared_ptr<const Expression>;
using FunctionId = Id<struct FunctionTag>;

enum class ExprKind : std::uint8_t {
  constant,     ///< `value`.
  local,        ///< The innermost local whose number is `index`. `name` is its spelling.
  global,       ///< The constant or parameter `index`.
  let,          ///< Binds local `index`, spelled `name`, to operand 0 within operand 1.
  conditional,  ///< Operands: the test and the two branches.
  both,         ///< `&&` of two operands.
  either,       ///< `||` of two operands.
  primitive,    ///< `primitive`, applied to the operands.
  construct,    ///< A record with the tag `index`: a constructor, a tuple, `none` or `some`.
  has_tag,      ///< Whether operand 0 is a record with the tag `index`.
  field,        ///< The member `index` of the record in operand 0.
  call,         ///< The function `index`.
  extern_call,  ///< The extern function `index`.
  fold,         ///< Local `index` starts as operand 1, and becomes operand 2 for each element of the list in
                ///< operand 0, which is local `second`. The result is the last value of local `index`.
  fail,         ///< An equation fails, with the message `name`.

  // Only in the blocks of a checked grammar:
  child,     ///< The attribute `second` (an AttributeId) of the child with the name `index`, lifted.
  place,     ///< The Place `second` of the child with the name `index`, lifted, or of `self_name`.
  gathered,  ///< The attribute `index` (an AttributeId) of the children, by its `combine`, or of the only
             ///< child that has it. Its default where there is no such child.

  // In the blocks of a checked grammar, and in core rules:
  defined,  ///< The definition `index` of the block: an attribute of `self`, or a `let`.

  /// An inherited attribute of `self`. `index` is its AttributeId or, in core rules, its position
  /// among the inherited ones.
  inherited,

  // Only in core rules:
  child_value,  ///< The attribute at position `second` of the child at position `index`.
  child_place,  ///< The Place `second` of the child at position `index`, or of `self_name`.

  // Only in actions:
  kept,        ///< The value `index` that the item keeps.
  incoming,    ///< The attribute at position `index` of the child that the dot moves over.
  boundary,    ///< The Boundary `index`, as an int.
  from_input,  ///< The Place `second` (text, line or column) at the offset in operand 0. A text ends at
               ///< operand 1.
};

/// What every symbol has without declaring it.
enum class Place : std::uint8_t { text, line, column, offset, end_offset };
enum class Boundary : std::uint8_t { begin, end, child_begin, child_end };
inline constexpr std::uint32_t self_name = UINT32_MAX;

struct Expression {
  ExprKind kind = ExprKind::constant;
  TypeId type;
  std::vector<Expr> operands;
  std::uint32_t index = 0;
  std::uint32_t second = 0;
  std::string name;  ///< For leaves that read something, how the grammar spells it: `a.value`.
  Span span;
  const Primitive* primitive = nullptr;
  Value value;
};

inline Expr make(Expression expression) {
  return std::make_shared<const Expression>(std::move(expression));
}

struct Parameter {
  std::string name;
  TypeId type;
  std::uint32_t local = 0;
};

/// Generic functions are compiled once: a type variable stands for any value.
struct Function {
  std::string name;
  std::vector<Parameter> parameters;
  TypeId result;
  Expr body;  ///< Null for an extern function.
  Span span;
};

/// A `const`, a `param`, or the switch of a principle.
struct Global {
  std::string name;
  TypeId type;
  Expr value;
  bool is_parameter = false;
  Span span;
  bool is_switch = false;  ///< It can be set like a parameter, but no name refers to it.
};

/// Everything that an expression can refer to outside its own block.
struct Program {
  TypeTable types;
  IdVector<FunctionId, Function> functions;
  IdVector<ExternId, Function> externs;
  IdVector<GlobalId, Global> globals;
  std::vector<GlobalId> global_order;  ///< Each after those that it reads.
  std::uint32_t local_count = 0;       ///< The next unused number for a local.
};

}  // namespace agw::compiler
