// Keeps compiled grammars from one command to the next, so that a keystroke in the input compiles nothing.
#pragma once

namespace agw::workbench::playground {

/// Nothing here looks at the files again, so this must be called when one has changed.
void forget_grammars();

}  // namespace agw::workbench::playground
