// What the stages after the checker ask about an expression.
#pragma once

#include "compiler/forms/expression/expression.hpp"

namespace agw::compiler {

/// Whether evaluating it always gives a value, and soon.
bool is_total(const Expr& expression);

/// Whether this one node of an expression gives a phrase of a tree, without having been given another.
bool takes_node(const Expr& node, const Program& program);

/// A constant or a single read, which costs nothing to repeat.
bool is_copy(const Expr& expression);

/// An addition or a multiplication, of any kind of number.
bool is_sum_or_product(const Expr& expression);

/// A leaf of a checked block that reads a child, `self` or a definition.
bool is_read(const Expr& expression);

/// Whether two leaves read the same thing, however they are spelled.
bool same_read(const Expr& a, const Expr& b);

}  // namespace agw::compiler
