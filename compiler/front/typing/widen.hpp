// Makes a value one of a wider type, and explains why that cannot be done.
#pragma once

#include "compiler/front/typing/environment.hpp"

namespace agw::compiler::typing {

/// Whether every `from` is, as it stands, a `to`: as an int is a rat, and `[]` is any list.
bool same_representation(const TypeLattice& types, TypeId from, TypeId to);

/// Only where the value's type widens to `type`. A constant stays a constant.
Expr widen(Environment& environment, const Expr& value, TypeId type);

/// Widens, or reports at the value's span that it cannot. The result has that type in either case.
Expr coerce(Environment& environment, const Expr& value, TypeId type);

/// Widens all the values to their join, and returns it. Reports the first that does not fit the others, as
/// one of `what`, such as "elements".
TypeId unite(Environment& environment, std::vector<Expr>& values, const std::string& what);

/// Applies a cheap primitive, at once if its operands are constants and it succeeds on them.
Expr apply_or_fold(const TypeTable& types, std::string_view name, TypeId type, std::vector<Expr> operands);

/// Binds `value` to a variable, unless it is a leaf already, and passes that to `use`. So the value is
/// computed once however often it is read.
Expr share(Program& program, const Expr& value, const std::string& name,
           const std::function<Expr(const Expr&)>& use);

}  // namespace agw::compiler::typing
