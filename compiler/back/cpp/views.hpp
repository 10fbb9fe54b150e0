// Writes the typed views of a syntax tree: a class for each symbol, and within it one for each `%as`.
#pragma once

#include "compiler/back/cpp/spelling.hpp"
#include "compiler/back/cpp/text.hpp"

namespace agw::compiler {
struct Compiled;
}

namespace agw::compiler::emit {

/// In a namespace of their own, so that a symbol may have the name of a type.
void write_views(Writer& out, const Compiled& compiled, const Spelling& spelling);

}  // namespace agw::compiler::emit
