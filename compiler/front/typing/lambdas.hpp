// Function values as they are written: `fun(x) => ...`, the bare name of a function, and calls of values.
#pragma once

#include <vector>

#include "compiler/front/typing/elaborator.hpp"

namespace agw::compiler::typing {

Expr elaborate_lambda(Elaborator& elaborator, const syntax::LambdaExpression& lambda, Span span,
                      Expected expected);

/// Whether the name is that of a declared or built-in function, of `some`, or of a constructor with fields.
bool names_function(Elaborator& elaborator, const std::string& name);
/// Only for such a name.
Expr elaborate_function_name(Elaborator& elaborator, const syntax::Name& name, Expected expected);

/// `base` is that of a final `..`, or null. `name` is the callee's, or empty if it is no bare name.
Expr call_function_value(Elaborator& elaborator, const Expr& callee, const std::string& name,
                         const std::vector<syntax::Argument>& arguments, const syntax::ExpressionPtr& base,
                         Span span);
Expr elaborate_application(Elaborator& elaborator, const syntax::ApplyExpression& application, Span span);

}  // namespace agw::compiler::typing
