// Runs register code. Calls are kept on the heap, so their depth never touches the machine stack.
#pragma once

#include <span>

#include "agw/detail/evaluate/evaluator.hpp"
#include "compiler/interpret/bytecode.hpp"

namespace agw::compiler::interpret {

/// False if a condition fails.
bool run_action(const Bytecode& code, const Routine& action, Frame& frame);

/// The deterministic path, with one machine for all its actions. With a forest, it records a trace.
StackExit run_stack_loop(const Bytecode& code, Stack& stack);

Value run_function(const Bytecode& code, const Routine& function, std::span<const Value> arguments,
                   Context& context);

}  // namespace agw::compiler::interpret
