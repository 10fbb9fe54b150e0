// Says which choices a rule stands for, so that `option first_alternative` can compare trees.
//
// A parser that reads from the left chooses an alternative, a branch of each group, and whether to take each
// `?` and each further round. It reads a left-recursive symbol as a loop: first an alternative that is not
// left-recursive, and then one that is, again and again. So a left-recursive rule makes its choices after its
// first child, and whoever uses such a symbol chooses to end the loop.
#pragma once

#include "compiler/middle/lower/expansion.hpp"

namespace agw::compiler {

/// `parts` are those from which the rule was written.
std::vector<RankedChoice> choices_of(const Core& core, const CoreRule& rule, const std::vector<Part>& parts);

}  // namespace agw::compiler
