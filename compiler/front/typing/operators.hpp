// Unary and binary operators, and indexing.
#pragma once

#include "compiler/front/typing/elaborator.hpp"

namespace agw::compiler::typing {

Expr elaborate_unary(Elaborator& elaborator, const syntax::UnaryExpression& unary, Span span);
Expr elaborate_binary(Elaborator& elaborator, const syntax::BinaryExpression& binary, Expected expected);
Expr elaborate_index(Elaborator& elaborator, const syntax::IndexExpression& indexing, Span span);

/// For operands that are already typed. `span` is the operator's.
Expr apply_operator(Environment& environment, syntax::BinaryOperator op, const Expr& left, const Expr& right,
                    Span span);

}  // namespace agw::compiler::typing
