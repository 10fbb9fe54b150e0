// The values of the literals that expressions and patterns share.
#pragma once

#include "compiler/front/typing/environment.hpp"

namespace agw::compiler::typing {

Expr literal_value(Environment& environment, const syntax::IntLiteral& literal, Span span);
Expr literal_value(Environment& environment, const syntax::FloatLiteral& literal, Span span);
Expr literal_value(Environment& environment, const syntax::StringLiteral& literal, Span span);
Expr literal_value(Environment& environment, const syntax::BoolLiteral& literal, Span span);
Expr literal_value(Environment& environment, const syntax::NoneLiteral& literal, Span span);

}  // namespace agw::compiler::typing
