// Lets the workbench use the names of the compiler and the runtime as its own.
#pragma once

#include "compiler/source/namespace.hpp"

namespace agw::compiler {
struct Diagnostic;
struct Grammar;
}  // namespace agw::compiler

namespace agw::workbench {
using namespace compiler;
// The library has classes of these names too. Here they are written `agw::Diagnostic` and `agw::Grammar`.
using compiler::Diagnostic;
using compiler::Grammar;
}  // namespace agw::workbench
