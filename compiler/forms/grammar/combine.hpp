// Applies the `combine` of an attribute.
#pragma once

#include "compiler/forms/grammar/grammar.hpp"

namespace agw::compiler {

/// The attribute must have a combiner. Both operands are evaluated, whatever the operator.
Expr combined(const Attribute& attribute, Expr left, Expr right);

}  // namespace agw::compiler
