// `editor` declarations: what the language server of a grammar's language says of a phrase or a token.
#pragma once

#include "compiler/front/check/constants.hpp"
#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

/// Comes after the productions, which declare the literals.
void declare_editor_features(Draft& draft, Constants& constants);

}  // namespace agw::compiler::check
