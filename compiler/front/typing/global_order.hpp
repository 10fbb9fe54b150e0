// Orders the constants and parameters of a program, each after those that it reads.
#pragma once

#include "compiler/forms/expression/expression.hpp"

namespace agw::compiler::typing {

/// Fills `program.global_order`, and reports each circle of constants, also one that runs through functions.
void order_globals(Program& program, Diagnostics& diagnostics);

}  // namespace agw::compiler::typing
