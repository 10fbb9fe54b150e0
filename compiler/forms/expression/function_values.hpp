// What the stages after the checker can tell of function values.
//
// To them a function type is a data type, with one constructor for each function that is made a value of it.
// The fields hold what that function captures. A call of such a value calls the type's dispatcher, which
// chooses by the constructor (Reynolds 1972).
#pragma once

#include "compiler/forms/expression/expression.hpp"

namespace agw::compiler {

/// Its arguments are its parameters, and then its result.
inline bool is_function_type(const Type& type) {
  return type.kind == TypeKind::data && !type.arguments.empty() && type.name.starts_with("fun(");
}

inline bool calls_function_value(const Program& program, const Expression& node) {
  return node.kind == ExprKind::call && program.functions[node.function()].dispatches;
}

/// The function that the node calls by name or makes a value of, if any. A value must be made before it can
/// be called, so these lead to all the code that an expression can run, and to less than the dispatchers do.
inline FunctionId function_named(const Program& program, const Expression& node) {
  if (node.kind == ExprKind::call && !calls_function_value(program, node)) return node.function();
  if (node.kind != ExprKind::construct) return {};
  const auto values = program.function_values.find(node.type);
  return values == program.function_values.end() ? FunctionId() : values->second[node.tag()];
}

}  // namespace agw::compiler
