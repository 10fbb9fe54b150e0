// Tuples, lists, sets and maps, written out or as comprehensions.
#pragma once

#include "compiler/front/typing/elaborator.hpp"

namespace agw::compiler::typing {

Expr elaborate_tuple(Elaborator& elaborator, const syntax::TupleExpression& tuple, Expected expected);
Expr elaborate_list(Elaborator& elaborator, const syntax::ListExpression& list, Expected expected);
Expr elaborate_set(Elaborator& elaborator, const syntax::SetExpression& set, Expected expected);
Expr elaborate_map(Elaborator& elaborator, const syntax::MapExpression& map, Expected expected);
Expr elaborate_comprehension(Elaborator& elaborator, const syntax::Comprehension& comprehension,
                             Expected expected);

}  // namespace agw::compiler::typing
