// Questions about an expression that decide how it is laid out in C++.
//
// C++ leaves the order of a call's arguments open, and the language does not: the leftmost failure is the
// one that counts. So at most one argument of any generated call can fail, and the others are computed first.
#pragma once

#include <vector>

#include "compiler/forms/expression/expression.hpp"

namespace agw::compiler::emit {

/// It is small, and neither fails nor counts against a limit, so it can be evaluated at any time.
bool is_inert(const Expr& expression);

/// It is small, and can be written as one C++ expression with no statement before it.
bool fits_inline(const Expr& expression);

/// A conditional, `&&` or `||`, but not `!`.
bool is_choice(const Expression& expression);

/// The functions that it calls as its last act.
std::vector<FunctionId> tail_calls(const Expr& expression);

/// The operands of a chain of `&&`, or of `||`, from left to right.
std::vector<Expr> chain_of(const Expr& junction);

}  // namespace agw::compiler::emit
