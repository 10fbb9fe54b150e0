// Places every piece: finds the indentation of each line from the phrases that are open where it starts.
//
// What follows a bracket on its line is aligned with its first item. After a bracket that ends a line, the
// items hang one step deeper than that line. Bars stand under their arrow, and operators under their
// expression.
#pragma once

#include "workbench/format/document.hpp"

namespace agw::workbench::formatting {

void place_pieces(Document& document);

}  // namespace agw::workbench::formatting
