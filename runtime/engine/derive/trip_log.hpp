// Tells a measure of coverage which late conditions were false, and which reports were raised.
#pragma once

#include <set>
#include <utility>

#include "agw/detail/ids/id.hpp"

namespace agw::detail {

/// While it lives, it hears of all the parses on its thread. An early condition shows to a Referee instead.
class TripLog {
 public:
  explicit TripLog(std::set<ConditionId>& tripped) : outer_(std::exchange(tripped_, &tripped)) {}
  TripLog(const TripLog&) = delete;
  ~TripLog() { tripped_ = outer_; }

  static void note(ConditionId condition) {
    if (tripped_ != nullptr && condition) tripped_->insert(condition);
  }

 private:
  static constinit inline thread_local std::set<ConditionId>* tripped_ = nullptr;
  std::set<ConditionId>* outer_;
};

}  // namespace agw::detail
