// Lets an input end in a mode that a skipped rule has entered, as ANTLR does: after `<?php`, say, or in a
// comment on a last line that has no line end.
#pragma once

#include "workbench/import/antlr/lexer_rules.hpp"

namespace agw::workbench::foreign::antlr {

/// The scanner refuses to end in a mode that a skip has pushed, but not in one that it has switched to. So
/// `pushMode` and `popMode` become `mode` wherever the mode to return to is known without the stack.
/// Each rule must still have one mode.
void switch_instead_of_pushing(LexerRules& rules);

}  // namespace agw::workbench::foreign::antlr
