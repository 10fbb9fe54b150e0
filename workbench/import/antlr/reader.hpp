// Reads one `.g4` file.
#pragma once

#include "workbench/import/antlr/syntax.hpp"

namespace agw::workbench::foreign::antlr {

/// Warns of each action and predicate. Throws Abandoned at the first syntax error.
File read_file(const Conversion& conversion, FileId file);

}  // namespace agw::workbench::foreign::antlr
