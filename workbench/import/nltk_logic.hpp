// Reads a formula of NLTK's `sem.logic`, as it stands between `<` and `>` in a feature grammar.
#pragma once

#include <cstddef>
#include <string>

#include "workbench/import/conversion.hpp"
#include "workbench/import/cursor.hpp"

namespace agw::workbench::foreign::nltk {

/// The cursor is at the `<`, within `depth` other values. Gives an expression of `std.nltk.logic`.
std::string read_formula(Cursor& cursor, std::size_t depth, Conversion& conversion);

}  // namespace agw::workbench::foreign::nltk
