#include "agw/detail/scan/dead_ends.hpp"

namespace agw::detail {

void DeadEnds::begin_run(std::size_t offset) {
  visits_.clear();
  const std::size_t checkpoint = offset / spacing;
  if (checkpoint >= first_checkpoint_ && offset < horizon()) return;
  first_checkpoint_ = checkpoint;
  newest_.clear();
  entries_.clear();
}

bool DeadEnds::visit(std::uint64_t state, std::size_t offset) {
  if (offset < horizon()) {
    std::size_t entry = newest_[offset / spacing - first_checkpoint_];
    for (; entry != 0; entry = entries_[entry - 1].older) {
      if (entries_[entry - 1].state == state) return false;
    }
  }
  visits_.push_back({state, offset});
  return true;
}

void DeadEnds::end_run(std::size_t last_match) {
  for (; !visits_.empty() && visits_.back().offset > last_match; visits_.pop_back()) {
    const std::size_t checkpoint = visits_.back().offset / spacing - first_checkpoint_;
    if (checkpoint >= newest_.size()) newest_.resize(checkpoint + 1);
    entries_.push_back({visits_.back().state, newest_[checkpoint]});
    newest_[checkpoint] = entries_.size();
  }
}

}  // namespace agw::detail
