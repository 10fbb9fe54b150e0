// Finds productions that are written twice, which doubles the trees of every phrase that uses them.
#pragma once

#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

/// Warns of each production with the left side, elements, level, conditions and equations of an earlier one.
/// Layout, and the names of labels and variables, make no difference. The grammar must have no errors.
void warn_of_duplicate_productions(Draft& draft);

}  // namespace agw::compiler::check
