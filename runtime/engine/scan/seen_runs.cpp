#include "agw/detail/scan/seen_runs.hpp"

#include <algorithm>

namespace agw::detail {

void SeenRuns::begin_run(std::size_t offset) {
  matches_.clear();
  visits_.clear();
  run_at_.erase(run_at_.begin(), run_at_.lower_bound({offset, 0}));
  if (run_at_.empty()) runs_.clear();
}

void SeenRuns::add(const ScanMatch& match) {
  for (std::size_t index = matches_.size(); index-- > 0;) {
    ScanMatch& known = matches_[index];
    if (known.outcome != match.outcome || known.literal != match.literal) continue;
    known.end = match.end;
    return;
  }
  matches_.push_back(match);
}

bool SeenRuns::visit(std::uint64_t state, std::size_t offset) {
  const auto joined = run_at_.find({offset, state});
  if (joined == run_at_.end()) {
    visits_.emplace_back(offset, state);
    return true;
  }
  for (const ScanMatch& match : runs_[joined->second]) {
    if (match.end > offset) add(match);
  }
  return false;
}

void SeenRuns::end_run(std::size_t next_begin) {
  if (visits_.empty() || visits_.back().first <= next_begin) return;
  for (const Place& place : visits_) {
    if (place.first > next_begin) run_at_.emplace(place, runs_.size());
  }
  runs_.push_back(matches_);
}

}  // namespace agw::detail
