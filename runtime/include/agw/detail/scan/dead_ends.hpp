// Remembers where the automaton has run without finding a match, which keeps longest match linear.
//
// This is Reps's (1998) memo of (state, offset) pairs from which no match can be reached, kept only at
// every `spacing`th offset. A run that joins an earlier, failed one stops within that many bytes, and the
// short backtracking of ordinary tokens stores almost nothing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace agw::detail {

class DeadEnds {
 public:
  static constexpr std::size_t spacing = 16;

  /// Starts a run of the automaton at `offset`.
  void begin_run(std::size_t offset);

  /// Notes that the run is in `state` at `offset`, a multiple of `spacing`. False if that is a dead end.
  bool visit(std::uint64_t state, std::size_t offset);

  /// Ends the run: whatever it visited after `last_match` is a dead end.
  void end_run(std::size_t last_match);

  /// No dead end lies at or after this offset.
  std::size_t horizon() const { return (first_checkpoint_ + newest_.size()) * spacing; }
  std::size_t size() const { return newest_.size() + entries_.size(); }

 private:
  struct Visit {
    std::uint64_t state;
    std::size_t offset;
  };

  struct Entry {
    std::uint64_t state;
    std::size_t older;  ///< The entry before it at the same checkpoint, counting from 1.
  };

  std::vector<Visit> visits_;
  std::size_t first_checkpoint_ = 0;
  std::vector<std::size_t> newest_;  ///< For each checkpoint from the first, its last entry, counting from 1.
  std::vector<Entry> entries_;
};

}  // namespace agw::detail
