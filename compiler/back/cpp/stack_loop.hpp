// Writes a grammar's own LR loop, into which the C++ compiler inlines the actions.
#pragma once

#include <string>
#include <vector>

#include "compiler/back/cpp/text.hpp"

namespace agw::compiler {
struct Compiled;
}

namespace agw::compiler::emit {

/// Gives the function's name, or `nullptr` if the runtime's general loop is to serve. `actions` has the name
/// of each action's function.
std::string_view write_stack_loop(Writer& out, const Compiled& compiled,
                                  const std::vector<std::string>& actions);

}  // namespace agw::compiler::emit
