// Calls: what the name before the parentheses means, and the types of a generic function's variables.
#pragma once

#include <optional>

#include "compiler/front/typing/elaborator.hpp"

namespace agw::compiler::typing {

Expr elaborate_call(Elaborator& elaborator, const syntax::CallExpression& call, Span span, Expected expected);

/// Calls a declared or built-in function with arguments that are already typed.
Expr apply_function(Environment& environment, const syntax::Name& name, const std::vector<Expr>& arguments);

/// For each of the parameters or fields `names`, its argument or null. Absent after an error.
std::optional<std::vector<const syntax::Expression*>> arrange_call(Elaborator& elaborator,
                                                                   const syntax::CallExpression& call,
                                                                   const std::string& noun,
                                                                   std::vector<std::string> names);

/// After an error in the call itself: still finds the errors in its arguments.
Expr abandon_call(Elaborator& elaborator, const syntax::CallExpression& call);

/// Records the callee and the names of the arguments as uses of `definition` and of its members.
void index_call(Environment& environment, const syntax::CallExpression& call, Span definition);

}  // namespace agw::compiler::typing
