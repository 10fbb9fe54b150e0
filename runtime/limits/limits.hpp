// The bounds that stop a runaway grammar, and the exceptions that evaluation can end in.
#pragma once

#include <cstdint>
#include <string>

namespace agw {

struct Limits {
  std::uint64_t readings = 250'000;        ///< Of one symbol over one span: `--max-readings`.
  std::uint64_t items = 3'000'000;         ///< That end at one token: `--max-items`.
  std::uint64_t derivations = 20'000'000;  ///< Tried at one token: `--max-derivations`.
  std::uint64_t memory_megabytes = 2048;   ///< Of values, chart and forest: `--max-memory`.
  std::uint64_t number_bits = 1 << 22;     ///< Of one integer: `--max-number-bits`.
  std::uint64_t call_depth = 2'000'000;    ///< Of calls that are not tail calls: `--max-depth`.
  std::uint64_t steps = 100'000'000;       ///< Calls and loop rounds in one production: `--max-steps`.
};

/// Thrown when an equation has no value, as in a division by zero. It discards one derivation.
struct Failure {
  std::string message;
};

/// Thrown when a limit is passed. It ends the parse.
struct LimitReached {
  std::string message;  ///< What grew, and past which number.
  std::string option;   ///< The option that raises the limit, such as `--max-depth`.
};

}  // namespace agw
