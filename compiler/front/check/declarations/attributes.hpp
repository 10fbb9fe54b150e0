// `syn`, `inh` and `thread` declarations, with their defaults, `combine` and `fixpoint`.
#pragma once

#include "compiler/front/check/constants.hpp"
#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

/// Whether they have no error, so that their defaults can be computed.
bool declare_attributes(Draft& draft, Constants& constants);

}  // namespace agw::compiler::check
