// The declarations that give tokens a special part in scanning: `layout` and `soft`.
#pragma once

#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

/// After the other symbols are declared.
void declare_layout(Draft& draft);

/// After the productions are checked, since it declares no literal.
void mark_soft_literals(Draft& draft);

}  // namespace agw::compiler::check
