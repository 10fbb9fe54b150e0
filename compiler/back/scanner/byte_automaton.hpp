// The scanner's automaton over UTF-8 bytes, while it is being built.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "agw/detail/scan/scanner_tables.hpp"
#include "compiler/source/namespace.hpp"

namespace agw::compiler {

/// A state's target for each byte.
using ByteRow = std::array<std::uint32_t, 256>;

struct ByteState {
  ScanOutcome outcome;
  std::vector<ScanEdge> edges;  ///< As `differences` gives them against a dead row.

  friend bool operator==(const ByteState&, const ByteState&) = default;
};

class ByteAutomaton {
 public:
  std::vector<ByteState> states{{}, {}};  ///< The first is dead.
  std::uint32_t start = ScanState::start;

  ByteRow row(std::uint32_t state) const;
  std::uint32_t step(std::uint32_t state, std::uint8_t byte) const;
  ScanOutcome outcome_of(std::string_view text) const;

  /// Adds `state`, unless an equal one was added in this way.
  std::uint32_t share(ByteState state);

 private:
  std::unordered_multimap<std::uint64_t, std::uint32_t> shared_;  ///< By hash.
};

/// The longest edges that turn the row `before` into `after`, in order.
std::vector<ScanEdge> differences(const ByteRow& before, const ByteRow& after);

/// Fills `states` and `changes` with the states that can be reached.
void store_automaton(const ByteAutomaton& automaton, ScanMode& mode);

}  // namespace agw::compiler
