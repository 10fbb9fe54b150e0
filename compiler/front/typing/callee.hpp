// Chooses between functions of one name: `sort_by(xs, keys)` and `sort_by(xs, fun(x) => ...)`.
//
// Two functions may share a name if just one of them has a parameter of a function type. In the same way,
// such a function of the stdlib leaves a built-in one its other calls, as `map(xs, f)` does `map(pairs)`.
#pragma once

#include <optional>
#include <vector>

#include "compiler/front/typing/elaborator.hpp"

namespace agw::compiler::typing {

/// The position of the first parameter of a function type.
std::optional<std::size_t> function_parameter(const Environment& environment, const NamedFunction& function);

/// Null if the call means no declared function.
const NamedFunction* find_callee(Elaborator& elaborator, const syntax::CallExpression& call);
/// The same, for a user's call with arguments that are already typed.
const NamedFunction* find_callee(Environment& environment, const std::string& name,
                                 const std::vector<Expr>& arguments);

}  // namespace agw::compiler::typing
