// Holds a thread to a budget of work and time, and lets another thread stop it.
//
// Every loop that can run long calls `spend_work` or `tick`. The first is for the work that a budget counts,
// which must be the same in every run. The second only decides when to look at the clock and the stop token.
#pragma once

#include <cstdint>
#include <optional>
#include <stop_token>

#include "agw/limits.hpp"

namespace agw::detail {

/// While it lives, it takes the place of the thread's earlier meter. Once it has stopped the work, every
/// later check throws again, so code that swallows a LimitReached cannot go on for long.
class Meter {
 public:
  /// Heeds `limits.work` and `limits.seconds`, from now on. By default it never stops anything. A bound on
  /// the time ends no later than that of the earlier meter.
  explicit Meter(const Limits& limits = {}, std::stop_token stop = {});
  Meter(const Meter&) = delete;
  Meter& operator=(const Meter&) = delete;
  ~Meter() { running_ = outer_; }

  /// Forgets the work so far, and allows this much from now on.
  void restart_work(std::uint64_t most);

  /// Throws LimitReached if the work or the time is used up, or a stop has been requested.
  void check();

  /// Why it has stopped the work, if it has.
  const std::optional<LimitReached>& verdict() const { return verdict_; }

 private:
  friend void spend_work(std::uint64_t units);
  friend void tick(std::uint64_t effort);

  static constexpr std::uint64_t effort_between_checks = 4096;

  std::optional<LimitReached> find_verdict() const;

  /// Null where there is nothing to check, so that an unmetered parse pays one test.
  static constinit inline thread_local Meter* running_ = nullptr;

  Meter* outer_;
  std::stop_token stop_;
  double seconds_;
  double started_;
  std::uint64_t most_work_ = unlimited;
  std::uint64_t work_ = 0;
  std::uint64_t effort_ = 0;
  std::optional<LimitReached> verdict_;
};

/// Pays for work, some hundreds of units at a time. Throws LimitReached.
inline void spend_work(std::uint64_t units) {
  if (Meter* const meter = Meter::running_) [[unlikely]] {
    meter->work_ += units;
    meter->check();
  }
}

/// `effort` is roughly the words or the nodes that have been handled. Throws LimitReached.
inline void tick(std::uint64_t effort = 1) {
  if (Meter* const meter = Meter::running_) [[unlikely]] {
    if ((meter->effort_ += effort) >= Meter::effort_between_checks) meter->check();
  }
}

}  // namespace agw::detail
