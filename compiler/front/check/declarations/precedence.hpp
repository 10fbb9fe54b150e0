// Precedence levels, for tokens and for the mere names that `%prec` refers to.
#pragma once

#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

/// Declares no token: a literal that stands only in a precedence declaration does not reach the scanner.
void declare_precedence(Draft& draft);

/// The level that `%prec symbol` gives, or 0 after an error.
Level resolve_level(Draft& draft, const syntax::Symbol& symbol);

/// Gives the tokens their levels, once the productions have declared every literal.
void rank_tokens(Draft& draft);

}  // namespace agw::compiler::check
