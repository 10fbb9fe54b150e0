// Finds the reads of variables after which their values are not needed, so that a back end can move them.
#pragma once

#include <unordered_set>

#include "compiler/forms/actions/action.hpp"

namespace agw::compiler {

/// A read is a `local`, `kept` or `incoming` leaf. Nodes are shared, so it is known by the address of the
/// Expr that holds it: an operand, a statement's value, an output or a function's body.
///
/// It assumes little of a back end. The operands of one node may be evaluated in any order, and a `let` of a
/// variable or a field may refer to it without a copy. An action's inputs stay whole until its last condition
/// has been met.
class LastReads {
 public:
  LastReads() = default;
  explicit LastReads(const Action& action);
  explicit LastReads(const Function& function);

  bool contains(const Expr& read) const { return reads_.contains(&read); }

 private:
  std::unordered_set<const Expr*> reads_;
};

}  // namespace agw::compiler
