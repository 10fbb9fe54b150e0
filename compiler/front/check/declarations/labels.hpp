// `label` declarations: what a tree shows for a symbol.
#pragma once

#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

/// The attributes must have been declared.
void declare_labels(Draft& draft);

}  // namespace agw::compiler::check
