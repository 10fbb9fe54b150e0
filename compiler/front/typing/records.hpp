// The values of declared types: making them, and reading their fields.
#pragma once

#include "compiler/front/typing/elaborator.hpp"

namespace agw::compiler::typing {

/// Only where the callee names a constructor. A bare name is a call with no arguments.
Expr elaborate_construction(Elaborator& elaborator, const syntax::CallExpression& call, Span span,
                            Expected expected);

/// Whether the expression is a constructor whose type only its context can tell.
bool is_ambiguous_constructor(Elaborator& elaborator, const syntax::Expression& expression);

Expr read_field(Environment& environment, const Expr& record, const syntax::Name& field);

/// Checks the defaults of the fields of every constructor.
void check_field_defaults(Environment& environment);

/// Records `field` as a use of the field of that name in each constructor of the type. There must be an
/// index.
void index_field(Environment& environment, TypeId type, const syntax::Name& field);

}  // namespace agw::compiler::typing
