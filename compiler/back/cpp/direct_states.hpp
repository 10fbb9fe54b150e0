// Writes the states of a small LR automaton as labels and jumps (Pennello 1986).
//
// A loop over tables finds out that it has guessed a branch wrongly only after three dependent loads. Here
// the branch tests the token's kind itself, and a reduction that has no action is no more than a jump.
#pragma once

#include <span>

#include "compiler/back/cpp/reduction_cases.hpp"
#include "compiler/back/cpp/text.hpp"

namespace agw::compiler::emit {

/// The statements of the loop. They find a StackMachine called `machine`, and `Shape`.
void write_direct_states(Writer& out, const Compiled& compiled, std::span<const ReductionCase> cases);

}  // namespace agw::compiler::emit
