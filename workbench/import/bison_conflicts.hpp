// Compiles a converted Bison grammar, to warn of the conflicts that `option yacc` may settle unlike Bison.
#pragma once

#include "workbench/import/bison_levels.hpp"

namespace agw::workbench::foreign::bison {

/// `optional_end` is the first production whose end-of-file token may be left out, if there is one.
/// It is an error if the settled table has no sentence, or is too large.
void review_conflicts(const File& file, const LevelConverter& levels, const Production* optional_end,
                      const Conversion& conversion);

}  // namespace agw::workbench::foreign::bison
