// Compiles a grammar that may be anything, in a scratch folder that its paths cannot leave.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "agw/limits.hpp"
#include "compiler/driver/compile.hpp"
#include "compiler/source/diagnostics.hpp"
#include "tests/support/internals.hpp"

namespace agw::fuzz {

// Small enough that a runaway grammar stops at once, even under the sanitizers.
inline constexpr compiler::StateLimit tight_scanner{.states = 2000};
inline constexpr compiler::AutomatonLimit tight_automaton{.items = 50'000};
inline constexpr Limits tight_limits{.readings = 50,
                                     .items = 1000,
                                     .derivations = 2000,
                                     .memory_megabytes = 16,
                                     .number_bits = 4096,
                                     .call_depth = 200,
                                     .steps = 2000,
                                     .length = 10'000,
                                     .work = 20'000};

/// Writes a file that grammars can name, and gives its path.
std::string write_scratch_file(std::string_view name, std::string_view bytes);

/// Checks the diagnostics, and that there is a result exactly if there is no error.
struct Compilation {
  explicit Compilation(std::string_view bytes, Machine machine = Machine::tuned);

  /// The diagnostics, as `agw check` prints them.
  std::string messages() const;

  /// False if it names a file outside the scratch folder and the stdlib. Then it is not compiled.
  bool is_confined = true;
  compiler::Sources sources;
  compiler::Diagnostics diagnostics;
  std::optional<compiler::Compiled> compiled;
};

}  // namespace agw::fuzz
