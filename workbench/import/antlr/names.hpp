// Checks the names that an ANTLR grammar uses: of rules, commands, modes and tokens.
#pragma once

#include "workbench/import/antlr/syntax.hpp"

namespace agw::workbench::foreign::antlr {

/// Throws Abandoned if any is wrong.
void check_names(const File& grammar, const Conversion& conversion);

}  // namespace agw::workbench::foreign::antlr
