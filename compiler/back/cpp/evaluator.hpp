// Writes the part of a source file that every generated parser has: its tables and its evaluator.
#pragma once

#include "compiler/back/cpp/spelling.hpp"
#include "compiler/back/cpp/text.hpp"

namespace agw::compiler {
struct Compiled;
}

namespace agw::compiler::emit {

/// Both define `tables()`: for people to read, or for a C++ compiler alone, which reads it much faster.
void write_labelled_tables(Writer& out, const Compiled& compiled);
void write_packed_tables(Writer& out, const Compiled& compiled);

/// Defines `evaluator()`, after a function for each action, each `fun` in use and each global. The members
/// of Externs that run a body go to `defaults`, since they cannot stand in the unnamed namespace.
void write_evaluator(Writer& out, Writer& defaults, const Compiled& compiled, const Spelling& spelling);

}  // namespace agw::compiler::emit
