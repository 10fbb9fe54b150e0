// The bounds that stop a runaway grammar, and the exceptions that evaluation can end in. docs/limits.md
// publishes them.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>

namespace agw {

inline constexpr std::uint64_t unlimited = UINT64_MAX;

namespace detail {

/// Tokens, forest nodes and lengths are counted in 32 bits. The rest of the range is slack between checks.
inline constexpr std::uint64_t most_countable = 4'000'000'000;

}  // namespace detail

struct Limits {
  std::uint64_t readings = 250'000;        ///< Of one symbol over one span: `--max-readings`.
  std::uint64_t items = 3'000'000;         ///< That end at one token: `--max-items`.
  std::uint64_t derivations = 20'000'000;  ///< Tried at one token: `--max-derivations`.
  std::uint64_t memory_megabytes = 2048;   ///< Of values, chart and forest: `--max-memory`.
  std::uint64_t number_bits = 1 << 22;     ///< Of one integer: `--max-number-bits`.
  std::uint64_t call_depth = 2'000'000;    ///< Of calls that are not tail calls: `--max-depth`.
  std::uint64_t steps = 100'000'000;       ///< Calls and loop rounds in one production: `--max-steps`.
  std::uint64_t length = INT32_MAX;        ///< Bytes of a string, or elements of a list: `--max-length`.
  std::uint64_t input_bytes = unlimited;   ///< Of one input: `--max-input-bytes`.
  std::uint64_t work = unlimited;          ///< Derivations, shifts and steps of one parse: `--max-work`.
  double seconds = std::numeric_limits<double>::infinity();  ///< Of one parse, by the clock: `--max-seconds`.
  std::uint64_t trees = 100'000;  ///< On which nodes and fixed points are computed: `--max-trees`.

  /// A stream may never end, so it has a bound even where `input_bytes` sets none.
  std::uint64_t stream_bytes() const { return input_bytes == unlimited ? 2'000'000'000 : input_bytes; }
};

/// Thrown when an equation has no value, as in a division by zero. It discards one derivation.
struct Failure {
  std::string message;
};

/// Thrown when a limit is passed. It ends the parse.
struct LimitReached {
  std::string message;  ///< What grew, and past which number.
  std::string option;   ///< The option that raises the limit, such as `--max-depth`. Empty if none does.
};

namespace detail {

/// What follows a limit's message: "; --max-depth raises the limit", or nothing.
std::string remedy_of(const LimitReached& limit);

/// Throws LimitReached if an input of so many bytes is longer than `most`.
void require_input_bytes(std::uint64_t bytes, std::uint64_t most);

/// Throws LimitReached if a parse has more than `most_countable` of these `things`.
void require_countable(std::uint64_t count, std::string_view things);

}  // namespace detail

}  // namespace agw
