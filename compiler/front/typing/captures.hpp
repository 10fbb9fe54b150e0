// Makes a value of a typed function: finds what its body reads from outside, and widens such values.
#pragma once

#include "compiler/front/typing/environment.hpp"

namespace agw::compiler::typing {

/// Fills in the captures of `lambda`: the outer variables, attributes and places that its body reads.
Expr make_function_value(Environment& environment, Lambda lambda);

/// Only where the value's type widens to the function type `type`.
Expr widen_function(Environment& environment, const Expr& value, TypeId type);

}  // namespace agw::compiler::typing
