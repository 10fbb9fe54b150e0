// Writes the classes through which C++ uses a generated parser: Externs, Reading, Result and Parser.
#pragma once

#include "compiler/back/cpp/spelling.hpp"
#include "compiler/back/cpp/text.hpp"

namespace agw::compiler {
struct Compiled;
}

namespace agw::compiler::emit {

/// For the header.
void write_interface(Writer& out, const Compiled& compiled, const Spelling& spelling);

/// For the source: the members that need the tables.
void write_interface_members(Writer& out, const Compiled& compiled);

}  // namespace agw::compiler::emit
