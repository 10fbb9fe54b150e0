// Lets the workbench use the names of the compiler and the runtime as its own.
#pragma once

#include "compiler/source/namespace.hpp"

namespace agw::compiler {
// NOLINTBEGIN(bugprone-forward-declaration-namespace): these are not the library's classes.
struct Diagnostic;
struct Grammar;
// NOLINTEND(bugprone-forward-declaration-namespace)
}  // namespace agw::compiler

namespace agw::workbench {
using namespace compiler;
// The library has classes of these names too. Here they are written `agw::Diagnostic` and `agw::Grammar`.
using compiler::Diagnostic;
using compiler::Grammar;
}  // namespace agw::workbench
