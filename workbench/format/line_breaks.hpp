// Where lines end. The author's choice stands, apart from the cases here.
#pragma once

#include "workbench/format/document.hpp"

namespace agw::workbench::formatting {

/// Leaves one blank line at most, starts a line for each declaration, moves a `|` from the end of a line to
/// the start of the next, and joins what is never written apart, such as a name and its `,`.
void tidy_line_breaks(Document& document);

/// Breaks each placed line that is too long: before its alternatives or, if it has just one, into the
/// statements of its block. Returns whether it has broken any.
bool break_long_lines(Document& document);

}  // namespace agw::workbench::formatting
