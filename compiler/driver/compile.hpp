// The whole compiler, from a source file to tables and actions.
#pragma once

#include <optional>
#include <string>

#include "compiler/grammar/grammar.hpp"
#include "compiler/late/phases.hpp"
#include "compiler/plan/action.hpp"
#include "runtime/tables/tables.hpp"

namespace agw::compiler {

struct CompileOptions {
  std::string stdlib;  ///< The folder of the `std` modules.
  Machine machine = Machine::tuned;
};

/// A module with no productions has no start symbol, and only `grammar` and `core.program` are filled.
struct Compiled {
  Grammar grammar;
  Core expanded;  ///< Before precedence and pruning, with the symbols that the author wrote.
  Phases phases;
  Core core;  ///< With only the early attributes. Its program is the one that the actions refer to.
  Actions actions;
  Tables tables;
};

/// Nothing, if there were errors.
std::optional<Compiled> compile(FileId main, Sources& sources, Diagnostics& diagnostics,
                                const CompileOptions& options);

}  // namespace agw::compiler
