// Checks patterns, and writes out the fragments that they name.
#pragma once

#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

/// Reports the faults of every fragment, used or not, so that no use need report them.
void declare_fragments(Draft& draft);

/// A rule with no mode or action yet, whose pattern names no fragment.
ScanRule pattern_rule(Draft& draft, const syntax::Regex& regex);

/// The class after the `%not` of a token or a skip. It is empty after an error.
ExcludedClass excluded_class(Draft& draft, const syntax::Regex& regex);

}  // namespace agw::compiler::check
