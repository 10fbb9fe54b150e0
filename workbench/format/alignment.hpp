// Pads lines so that like things stand in one column: the blocks of alternatives, and comments at line ends.
#pragma once

#include "workbench/format/document.hpp"

namespace agw::workbench::formatting {

/// The pieces must have been placed, and are so afterwards.
void align_columns(Document& document);

}  // namespace agw::workbench::formatting
