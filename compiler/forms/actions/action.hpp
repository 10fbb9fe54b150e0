// Actions: what is computed when a dot moves. Both back ends implement exactly these.
#pragma once

#include <string>
#include <string_view>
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

/// When an action runs.
enum class ActionStage : std::uint8_t {
  reduce,    ///< On the stack, for a whole rule at once.
  advance,   ///< In the chart, as the dot moves over a child that is not the last.
  complete,  ///< In the chart, as the dot reaches the end.
  compute,   ///< After the parse, for one equation, condition or report.
  start,     ///< For what the start symbol inherits, or a `fixpoint` attribute starts as.
  classify,  ///< Where a partition or a preference compares two readings.
  label,     ///< As a tree is shown.
  close,     ///< In the scanner, for the string that ends an `until` token.
  piece,     ///< In a mended input, for one expression of another action.
};

constexpr std::string_view stage_name(ActionStage stage) {
  constexpr std::string_view names[] = {"reduce",   "advance", "complete", "compute", "start",
                                        "classify", "label",   "close",    "piece"};
  return names[static_cast<std::size_t>(stage)];
}

/// What an action was made for. Other rules may come to share it.
struct ActionOrigin {
  static constexpr std::size_t most_children = 8;

  ActionStage stage = ActionStage::reduce;
  std::string symbol;  ///< The left side.
  /// The first children of the rule; for `advance` the last ones before the dot.
  std::vector<std::string> children;
};

/// Runs its statements in order, then writes its outputs: the values that the next item keeps or, at the
/// end of a rule, the attributes of its left side.
struct Action {
  ActionOrigin origin;
  std::string comment;  ///< The dotted rule: `Expr -> Expr "+" Expr .`
  std::vector<Statement> statements;
  std::vector<Expr> outputs;

  bool is_empty() const { return statements.empty() && outputs.empty(); }
};

using Actions = IdVector<ActionId, Action>;

}  // namespace agw::compiler
