// Tells the `fun` of a function value, `fun(x) => e`, from a call of something that is named `fun`.
#pragma once

#include <cstddef>

#include "compiler/front/syntax/token.hpp"

namespace agw::compiler::syntax {

/// Gives that type to each `fun` whose parentheses are followed by `=>`. The exception is where the arrow can
/// be that of an arm or of a test: there `fun(x)` is a pattern or a call, and a function value needs
/// brackets.
void mark_lambdas(Tokens& tokens, std::size_t type);

}  // namespace agw::compiler::syntax
