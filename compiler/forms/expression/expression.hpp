// Typed expressions: the small language that the checker produces and both back ends consume.
//
// The checker resolves overloads, makes widening explicit, and rewrites `match`, `??` and comprehensions
// into tests, fields and folds. Nodes are immutable and may be shared.
#pragma once

#include <cassert>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "agw/detail/tree/tree_query.hpp"
#include "agw/detail/value/types.hpp"
#include "agw/value.hpp"
#include "compiler/source/diagnostics.hpp"

namespace agw::compiler {

class Expression;
struct Primitive;
using Expr = std::shared_ptr<const Expression>;
using FunctionId = Id<struct FunctionTag>;
using AttributeId = Id<struct AttributeTag>;

/// Each kind is described by the members and accessors of Expression that apply to it.
enum class ExprKind : std::uint8_t {
  constant,     ///< `value`.
  local,        ///< The innermost variable with the number `local()`.
  global,       ///< The constant or parameter `global()`.
  let,          ///< Binds `local()` to operand 0 within operand 1.
  conditional,  ///< Operands: the test and the two branches.
  both,         ///< `&&` of two operands.
  either,       ///< `||` of two operands.
  primitive,    ///< `primitive`, applied to the operands.
  construct,    ///< A record with `tag()`: a constructor, a tuple, `none` or `some`.
  has_tag,      ///< Whether operand 0 is a record with `tag()`.
  field,        ///< The `member()` of the record in operand 0.
  call,         ///< `function()`, applied to the operands.
  extern_call,  ///< `extern_function()`, applied to the operands.
  fold,         ///< `local()` starts as operand 1, and becomes operand 2 for each `element_local()` of the
                ///< list in operand 0. The result is its last value.
  fail,         ///< An equation fails, with the message `name`.
  from_tree,    ///< What `ask_tree` gives for `query()` and `query_number()`, with operand 0 as the subject.

  // Only within the typer, which rewrites them as function_values.hpp says.
  lambda,      ///< The typer's `lambda()` as a value. The operands are what it captures.
  value_call,  ///< The function value in operand 0, applied to the other operands.

  // Only in the blocks of a checked grammar. A child under `?`, `*` or `+` gives an option or a list.
  child,      ///< The `attribute()` of the child with `child_name()`.
  place,      ///< The `place()` of the child with `child_name()`, which may be `self_name`.
  gathered,   ///< The `attribute()` of the children, by its `combine`, or of the only child that has it.
              ///< Its default where there is no such child.
  inherited,  ///< The inherited `attribute()` of `self`.

  // In the blocks of a checked grammar, and in core rules:
  defined,  ///< The block's `definition()`: an attribute of `self`, or a `let`.

  // Only in core rules:
  child_value,      ///< The attribute in `slot()` of the child at `child_position()`.
  child_place,      ///< The `place()` of the child at `child_position()`, which may be `self_name`.
  inherited_value,  ///< The attribute of `self` at `inherited_position()` among the inherited ones.

  // Only in actions:
  kept,        ///< The value that the item keeps in `slot()`.
  incoming,    ///< The attribute in `slot()` of the child that the dot moves over.
  boundary,    ///< The offset of `boundary()`, as an int.
  from_input,  ///< The `place()` at the offset in operand 0: `offset` as it is shown, `line`, `column`,
               ///< `before`, `comments`, or a `text`
  ///< that ends at operand 1. With `source`, which ends there too, it can stand in any form.
};

/// What every symbol has without declaring it.
enum class Place : std::uint8_t {
  text,
  line,
  column,
  offset,
  end_offset,
  end_line,
  end_column,
  span,
  before,
  comments,
  node,
  source,  ///< No symbol has this: it is the function, as a `from_input`.
};
/// In the order of `Place`.
inline constexpr std::string_view place_names[] = {"text",       "line",     "column",     "offset",
                                                   "end_offset", "end_line", "end_column", "span",
                                                   "before",     "comments", "node",       "source"};
/// The ends of the item's span, and those of the child that the dot moves over.
enum class Boundary : std::uint8_t { begin, end, child_begin, child_end };
/// Stands for the left side where the name or the position of a child is expected.
inline constexpr std::uint32_t self_name = UINT32_MAX;

/// One node. The functions of `build.hpp` make them, and each accessor asserts that it suits the kind.
class Expression {
 public:
  ExprKind kind = ExprKind::constant;
  TypeId type;
  std::vector<Expr> operands;
  std::string name;  ///< How the grammar spells what is read, bound or called: `a.value`.
  Span span;
  const Primitive* primitive = nullptr;
  Value value;

  std::uint32_t local() const { return first<ExprKind::local, ExprKind::let, ExprKind::fold>(); }
  std::uint32_t element_local() const { return second<ExprKind::fold>(); }
  GlobalId global() const { return GlobalId(first<ExprKind::global>()); }
  std::uint32_t tag() const { return first<ExprKind::construct, ExprKind::has_tag>(); }
  std::uint32_t member() const { return first<ExprKind::field>(); }
  FunctionId function() const { return FunctionId(first<ExprKind::call>()); }
  std::uint32_t lambda() const { return first<ExprKind::lambda>(); }
  ExternId extern_function() const { return ExternId(first<ExprKind::extern_call>()); }

  TreeQuery query() const { return static_cast<TreeQuery>(second<ExprKind::from_tree>()); }
  std::uint32_t query_number() const { return first<ExprKind::from_tree>(); }

  std::uint32_t child_name() const { return first<ExprKind::child, ExprKind::place>(); }
  AttributeId attribute() const {
    return AttributeId(second<ExprKind::child, ExprKind::gathered, ExprKind::inherited>());
  }
  Place place() const {
    return static_cast<Place>(second<ExprKind::place, ExprKind::child_place, ExprKind::from_input>());
  }
  /// The token with a pattern, or the word, whose text it reads. Absent for any other read of the input.
  SymbolId terminal() const { return SymbolId(first<ExprKind::from_input>()); }
  std::uint32_t definition() const { return first<ExprKind::defined>(); }

  std::uint32_t child_position() const { return first<ExprKind::child_value, ExprKind::child_place>(); }
  std::uint32_t inherited_position() const { return first<ExprKind::inherited_value>(); }
  std::uint32_t slot() const { return second<ExprKind::child_value, ExprKind::kept, ExprKind::incoming>(); }
  Boundary boundary() const { return static_cast<Boundary>(first<ExprKind::boundary>()); }

  /// Equal for two nodes of one kind just if all their accessors give the same. It has no other meaning.
  std::uint64_t key() const { return std::uint64_t{first_} << 32 | second_; }

 private:
  friend struct ExpressionMaker;

  Expression() = default;

  template <ExprKind... Kinds>
  std::uint32_t first() const {
    assert(((kind == Kinds) || ...));
    return first_;
  }
  template <ExprKind... Kinds>
  std::uint32_t second() const {
    assert(((kind == Kinds) || ...));
    return second_;
  }

  std::uint32_t first_ = 0;
  std::uint32_t second_ = 0;
};

struct Parameter {
  std::string name;
  TypeId type;
  std::uint32_t local = 0;
};

/// In a generic function, a type variable stands for any value.
struct Function {
  std::string name;
  std::vector<Parameter> parameters;
  TypeId result;
  Expr body;  ///< Null for an extern function.
  Span span;
  bool dispatches = false;  ///< It calls the function value that is its first argument.
  /// Only for an extern function with a body. A call goes to `fallback` unless the switch `is_bound` is on.
  FunctionId fallback;
  GlobalId is_bound;
  bool loads = false;  ///< It calls `load`, directly or not. Only a core knows.
};

/// A `const`, a `param`, or the switch of a principle or of an extern function.
struct Global {
  std::string name;
  TypeId type;
  Expr value;
  bool is_parameter = false;
  Span span;
  bool is_switch = false;  ///< It can be set like a parameter, but no name refers to it.
};

/// The id of `int`, `rat`, `float`, `bool` or `string`, which is the same in every program.
constexpr TypeId scalar_type(TypeKind kind) {
  assert(kind <= TypeKind::string);
  return TypeId(static_cast<std::size_t>(kind));
}

/// Everything that an expression can refer to outside its own block.
struct Program {
  /// It begins with the scalar types, so that a stage can use those without changing the program.
  TypeTable types{{TypeKind::integer},
                  {TypeKind::rational},
                  {TypeKind::floating},
                  {TypeKind::boolean},
                  {TypeKind::string}};
  IdVector<FunctionId, Function> functions;
  IdVector<ExternId, Function> externs;
  IdVector<GlobalId, Global> globals;
  /// For a function type, the code of each of its values, by tag.
  std::map<TypeId, std::vector<FunctionId>> function_values;
  std::vector<GlobalId> global_order;        ///< Each after those that it reads.
  std::uint32_t local_count = 0;             ///< Above the number of every local of the grammar and the core.
  std::vector<std::string> node_attributes;  ///< The names of the attributes that are read of nodes.
  std::string loaded_symbol;                 ///< What `load` parses a file as. Empty if nothing calls it.
};

}  // namespace agw::compiler
