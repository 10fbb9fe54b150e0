// The whole compiler, from a source file to tables and actions.
#pragma once

#include <optional>
#include <string>

#include "compiler/back/scanner/state_limit.hpp"
#include "compiler/back/tables/automaton_limit.hpp"
#include "compiler/forms/compiled/compiled.hpp"

namespace agw::compiler {

struct CompileOptions {
  std::string stdlib;  ///< The folder of the `std` modules.
  Machine machine = Machine::tuned;
  StateLimit scanner;
  AutomatonLimit automaton;
};

/// Nothing, if there were errors.
std::optional<Compiled> compile(FileId main, Sources& sources, Diagnostics& diagnostics,
                                const CompileOptions& options);

}  // namespace agw::compiler
