// Finds what the variables of a generic function or constructor stand for in one call.
//
// The plain arguments come first, and give each variable a lower bound. Those that hold functions come next,
// and take the types of their parameters from the bounds. What they give may raise a bound, as the `[]` of
// `fold(xs, [], fun(a, x) => a ++ [x])` is raised to `list<int>`. They are then typed again.
#pragma once

#include <vector>

#include "compiler/front/typing/elaborator.hpp"

namespace agw::compiler::typing {

struct Signature {
  std::vector<TypeId> parameters;
  TypeId result;
};

struct InferredCall {
  std::vector<Expr> arguments;  ///< Each has the type of its parameter. Null where the source is.
  TypeId result;
};

InferredCall infer_call(Elaborator& elaborator, const Signature& signature,
                        const std::vector<const syntax::Expression*>& sources, Expected expected);

/// For arguments that are already typed.
InferredCall infer_call(Environment& environment, const Signature& signature, std::vector<Expr> arguments);

}  // namespace agw::compiler::typing
