// Compiles a grammar that a test holds as text.
#pragma once

#include <string>

#include "compiler/driver/compile.hpp"
#include "tests/support/internals.hpp"

namespace agw::test {

/// Throws, with the diagnostics, if the grammar has errors. `warnings` gets them as `agw check` prints them.
compiler::Compiled compile_text(const std::string& grammar, Machine machine = Machine::tuned,
                                std::string* warnings = nullptr);
compiler::Compiled compile_text(const std::string& grammar, compiler::CompileOptions options,
                                std::string* warnings);

}  // namespace agw::test
