// Writes the classes through which C++ uses a generated parser: Externs, Reading, Result and Parser.
#pragma once

#include "compiler/back/cpp/spelling.hpp"
#include "compiler/back/cpp/text.hpp"

namespace agw::compiler {
struct Compiled;
}

namespace agw::compiler::emit {

/// The class Externs, if the grammar has extern functions. `write_interface` includes it.
void write_externs(Writer& out, const Program& program, const Spelling& spelling);

/// For the header.
void write_interface(Writer& out, const Compiled& compiled, const Spelling& spelling);

/// For the source: the members that need the tables.
void write_interface_members(Writer& out, const Compiled& compiled);

}  // namespace agw::compiler::emit
