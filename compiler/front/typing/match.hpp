// `match` and `let`, with the warnings for values that they miss and for arms that are never taken.
#pragma once

#include "compiler/front/typing/elaborator.hpp"
#include "compiler/front/typing/pattern.hpp"

namespace agw::compiler::typing {

Expr elaborate_match(Elaborator& elaborator, const syntax::MatchExpression& match, Expected expected);
Expr elaborate_let(Elaborator& elaborator, const syntax::LetExpression& let, Expected expected);

/// The pattern of a `let`, in which a name by itself is always a variable. Warns if it can fail to fit.
CheckedPattern check_let_pattern(Environment& environment, const syntax::Pattern& pattern, TypeId type,
                                 bool from_stdlib);

/// `value` if the subject fits the pattern of a `let`, and otherwise a failure.
Expr if_fits(Environment& environment, const CheckedPattern& pattern, const Expr& subject, const Expr& value);

}  // namespace agw::compiler::typing
