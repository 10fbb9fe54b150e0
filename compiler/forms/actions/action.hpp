// Actions: what is computed when a dot moves. Both back ends implement exactly these.
#pragma once

#include <string>
#include <vector>

#include "compiler/forms/expression/expression.hpp"

namespace agw::compiler {

/// Defines a local for the rest of the action, or checks a condition.
struct Statement {
  ConditionId condition;  ///< Absent for a definition.
  Expr value;             ///< The local's value, or the test.
  Expr message;           ///< Of a condition. May be null, and is evaluated only if it is reported.
  std::uint32_t local = 0;
  std::string name;
};

/// Runs its statements in order, then writes its outputs: the values that the next item keeps or, at the
/// end of a rule, the attributes of its left side.
struct Action {
  std::string symbol;   ///< The left side, which generated code is named after.
  std::string comment;  ///< The dotted rule: `Expr -> a:Expr "+" b:Expr .`
  std::vector<Statement> statements;
  std::vector<Expr> outputs;

  bool is_empty() const { return statements.empty() && outputs.empty(); }
};

using Actions = IdVector<ActionId, Action>;

}  // namespace agw::compiler
