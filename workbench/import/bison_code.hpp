// Finds the end of the C, C++, D or Java code that a Bison grammar holds.
#pragma once

#include "workbench/import/cursor.hpp"

namespace agw::workbench::foreign::bison {

enum class CodeEnd {
  brace,     ///< The `}` that matches a `{`.
  prologue,  ///< `%}`.
};

/// Whether the grammar asks for a parser in D, whose `/+` and `r"` mean something else in C.
bool is_written_in_d(std::string_view grammar);

/// Moves the cursor from just after the opening of some code to just after its end. False if it never ends.
bool skip_code(Cursor& cursor, CodeEnd end, bool is_d);

}  // namespace agw::workbench::foreign::bison
