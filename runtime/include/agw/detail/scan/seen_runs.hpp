// Remembers what runs of the automaton have matched beyond their tokens, which keeps a contextual scanner
// linear.
//
// A long match that the syntax refuses at one place may be wanted at the next, so unlike a dead end it cannot
// be forgotten. A run that joins an earlier one, in the same state at the same offset, takes over that run's
// later matches and stops. As for dead ends, only every `DeadEnds::spacing`th offset is looked at.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

namespace agw::detail {

/// A text that the automaton matches, from where its run began.
struct ScanMatch {
  std::size_t end = 0;
  std::uint32_t outcome = 0;  ///< A member of a ScanOutcome.
  bool literal = false;
};

class SeenRuns {
 public:
  void begin_run(std::size_t offset);
  void add(const ScanMatch& match);
  /// Notes that the run is in `state` at `offset`. False if it has thereby joined an earlier one.
  bool visit(std::uint64_t state, std::size_t offset);
  /// Of the present run: for each outcome, only the longest.
  const std::vector<ScanMatch>& matches() const { return matches_; }
  /// The next run will begin at `next_begin` or later.
  void end_run(std::size_t next_begin);

 private:
  using Place = std::pair<std::size_t, std::uint64_t>;  ///< An offset and a state.

  std::vector<ScanMatch> matches_;
  std::vector<Place> visits_;
  std::map<Place, std::size_t> run_at_;
  std::vector<std::vector<ScanMatch>> runs_;
};

}  // namespace agw::detail
