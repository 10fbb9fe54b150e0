// Expressions as they are written. Parentheses leave no trace, and the parser bounds the depth of the tree,
// so later passes may recurse on it.
#pragma once

#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "compiler/front/syntax/constant.hpp"
#include "compiler/front/syntax/name.hpp"
#include "compiler/front/syntax/pattern.hpp"
#include "compiler/front/syntax/type.hpp"

namespace agw::compiler::syntax {

struct Expression;
/// Never null, unless its comment says so.
using ExpressionPtr = std::shared_ptr<const Expression>;

/// A variable, constant, child or constructor without fields.
struct NameExpression {
  Name name;
};

struct SelfExpression {};

/// `object.field`, which includes `child.attribute` and `self.attribute`.
struct FieldExpression {
  ExpressionPtr object;
  Name field;
};

/// `object[index]`
struct IndexExpression {
  ExpressionPtr object;
  ExpressionPtr index;
};

/// `value` or `name: value`
struct Argument {
  std::optional<Name> name;
  ExpressionPtr value;
};

/// A call of a function, a conversion, `some` or a constructor.
struct CallExpression {
  Name callee;
  std::vector<Argument> arguments;
  ExpressionPtr base;  ///< The `g` of a final `..g`, or null.
};

/// A call of anything but a bare name: `f(1)(2)`, `table[key](x)` or `a.handler(x)`.
struct ApplyExpression {
  ExpressionPtr callee;
  std::vector<Argument> arguments;
  ExpressionPtr base;  ///< The `g` of a final `..g`, or null.
};

/// `name` or `name: type`
struct LambdaParameter {
  Name name;
  std::shared_ptr<const Type> type;  ///< May be null.
};

/// `fun(x, y: T) => body`
struct LambdaExpression {
  std::vector<LambdaParameter> parameters;
  ExpressionPtr body;
};

enum class UnaryOperator { negate, logical_not };

struct UnaryExpression {
  UnaryOperator op;
  ExpressionPtr operand;
};

enum class BinaryOperator {
  logical_or,
  logical_and,
  equal,
  not_equal,
  less,
  less_equal,
  greater,
  greater_equal,
  in,
  fallback,   ///< `??`, the only one that groups to the right.
  bar,        ///< `|`
  ampersand,  ///< `&`
  concatenate,
  add,
  subtract,
  multiply,
  divide,
  remainder,
};

/// The operator as it is written, such as `++`.
const char* spelling(BinaryOperator op);

struct BinaryExpression {
  BinaryOperator op;
  Span operator_span;
  ExpressionPtr left;
  ExpressionPtr right;
};

struct IfExpression {
  ExpressionPtr condition;
  ExpressionPtr then_value;
  ExpressionPtr else_value;
};

/// `let pattern: type = value in body`
struct LetExpression {
  PatternPtr pattern;
  std::shared_ptr<const Type> type;  ///< May be null.
  ExpressionPtr value;
  ExpressionPtr body;
};

struct MatchArm {
  Pattern pattern;
  ExpressionPtr guard;  ///< May be null.
  ExpressionPtr value;
};

struct MatchExpression {
  ExpressionPtr subject;
  std::vector<MatchArm> arms;  ///< At least one.
};

/// Two or more elements.
struct TupleExpression {
  std::vector<Expression> elements;
};

struct ListExpression {
  std::vector<Expression> elements;
};

struct SetExpression {
  std::vector<Expression> elements;
};

struct MapEntry {
  ExpressionPtr key;
  ExpressionPtr value;
};

struct MapExpression {
  std::vector<MapEntry> entries;
};

/// `for pattern in expression`, or `if expression` when it has no pattern.
struct Clause {
  Span span;
  std::optional<Pattern> pattern;
  ExpressionPtr expression;
};

struct Comprehension {
  enum class Kind { list, set, map };

  Kind kind;
  ExpressionPtr key;  ///< Null except for a map.
  ExpressionPtr value;
  std::vector<Clause> clauses;  ///< The first is a `for`.
};

struct Expression {
  Span span;
  std::variant<IntLiteral, FloatLiteral, StringLiteral, BoolLiteral, NoneLiteral, NameExpression,
               SelfExpression, FieldExpression, IndexExpression, CallExpression, UnaryExpression,
               BinaryExpression, IfExpression, LetExpression, MatchExpression, TupleExpression,
               ListExpression, SetExpression, MapExpression, Comprehension, ApplyExpression, LambdaExpression>
      node;
};

}  // namespace agw::compiler::syntax
