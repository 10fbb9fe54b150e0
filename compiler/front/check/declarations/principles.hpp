// `principle` declarations, and the names that refer to them.
#pragma once

#include "compiler/front/check/constants.hpp"
#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

/// Adds a switch for each to the program's globals.
void declare_principles(Draft& draft);
void weigh_principles(Draft& draft, Constants& constants);

/// An absent id after an error.
PrincipleId resolve_principle(Draft& draft, const syntax::Name& name);

/// Puts the condition under the principle. Its test is not run while that is off, and so cannot fail then.
void subject_to_principle(Draft& draft, const syntax::Name& name, Condition& condition);

void warn_of_unused_principles(Draft& draft);

}  // namespace agw::compiler::check
