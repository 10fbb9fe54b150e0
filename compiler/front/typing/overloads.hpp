// The operators and built-in functions: for each, the types that it takes and the primitive that it becomes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "compiler/front/typing/environment.hpp"

namespace agw::compiler::typing {

bool is_builtin_function(std::string_view name);
std::vector<std::string> builtin_function_names();

/// `name` is a built-in function, an operator as it is spelled, or `[]`. Takes the first of its forms to
/// which the operands widen, or reports at `span` that there is none.
Expr apply_builtin(Environment& environment, const std::string& name, std::vector<Expr> operands, Span span);

/// What a `for` goes through, as a list: the elements of a list or a set, the entries of a map as pairs, or
/// the characters of a string. Null for any other type.
Expr elements_of(Environment& environment, const Expr& collection);

}  // namespace agw::compiler::typing
