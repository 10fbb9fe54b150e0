// Turns `fun`, `extern fun`, `const` and `param` declarations into the functions and globals of a program.
#pragma once

#include "compiler/front/typing/environment.hpp"
#include "compiler/front/typing/typer.hpp"

namespace agw::compiler::typing {

/// After the types. Declares every name first, and then checks every body.
void declare_values(Environment& environment, const std::vector<TypedModule>& modules);

/// A use at `span`. If the declaration gives no type, its value is checked now to find one.
Expr read_global(Environment& environment, NamedGlobal& global, Span span);

}  // namespace agw::compiler::typing
