// The whole compiler, from a source file to tables and actions.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "compiler/back/scanner/state_limit.hpp"
#include "compiler/forms/compiled/compiled.hpp"
#include "compiler/middle/analysis/automaton_limit.hpp"
#include "compiler/middle/lower/folding_thresholds.hpp"

namespace agw::compiler {

class NameIndex;

/// The compiler recurses on expressions, and so do their destructors. The depth is bounded, but a thread of
/// the library's user may have less stack than that takes. The main thread of `agw` has more than this.
inline constexpr std::size_t compiler_stack_bytes = 64 << 20;

struct CompileOptions {
  std::string stdlib;  ///< The folder of the `std` modules.
  Machine machine = Machine::tuned;
  StateLimit scanner;
  AutomatonLimit automaton;
  FoldingThresholds folding;
  NameIndex* index = nullptr;  ///< If there is one, the front end records its names and types there.
  std::string start;           ///< If the grammar has this start symbol, it becomes the default.
  bool explains = false;       ///< Early attributes get equations in the late tables too, for `--explain`.
};

/// Nothing, if there were errors.
std::optional<Compiled> compile(FileId main, Sources& sources, Diagnostics& diagnostics,
                                const CompileOptions& options);

}  // namespace agw::compiler
