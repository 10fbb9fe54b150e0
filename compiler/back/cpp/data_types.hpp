// Writes the C++ classes of a grammar's declared types.
#pragma once

#include "compiler/back/cpp/spelling.hpp"
#include "compiler/back/cpp/text.hpp"

namespace agw::compiler::emit {

/// For the header: each type with its constructors, their fields and their factories.
void write_data_classes(Writer& out, const TypeTable& types, const Spelling& spelling);

/// For the source: the `<<` of each.
void write_data_printers(Writer& out, const Spelling& spelling);

/// For a program with no header: each type with nothing but its name.
void write_bare_data_classes(Writer& out, const Spelling& spelling);

}  // namespace agw::compiler::emit
