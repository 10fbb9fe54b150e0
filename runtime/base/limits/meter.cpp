#include "agw/detail/limits/meter.hpp"

#include <fmt/core.h>

#include <chrono>
#include <cmath>
#include <utility>

#include "runtime/base/limits/watch.hpp"

namespace agw::detail {
namespace {

double seconds_now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

constinit thread_local Watch* watching = nullptr;

}  // namespace

Watch::Watch() : outer_(std::exchange(watching, this)) {}

Watch::~Watch() {
  watching = outer_;
}

Meter::Meter(const Limits& limits, std::stop_token stop)
    : outer_(running_),
      stop_(std::move(stop)),
      seconds_(limits.seconds),
      started_(std::isfinite(seconds_) ? seconds_now() : 0) {
  if (outer_ != nullptr && std::isfinite(seconds_) &&
      outer_->started_ + outer_->seconds_ < started_ + seconds_) {
    started_ = outer_->started_;
    seconds_ = outer_->seconds_;
  }
  restart_work(limits.work);
}

void Meter::restart_work(std::uint64_t most) {
  most_work_ = most;
  work_ = 0;
  running_ = most != unlimited || std::isfinite(seconds_) || stop_.stop_possible() ? this : nullptr;
}

void Meter::check() {
  if (watching != nullptr) watching->look();
  if (!verdict_) verdict_ = find_verdict();
  effort_ = verdict_ ? effort_between_checks : 0;
  if (verdict_) throw LimitReached(*verdict_);
}

std::optional<LimitReached> Meter::find_verdict() const {
  if (stop_.stop_requested()) return LimitReached{"the parse was cancelled"};
  if (work_ > most_work_)
    return LimitReached{fmt::format("the parse needs more than {} units of work", most_work_), "--max-work"};
  if (std::isfinite(seconds_) && seconds_now() - started_ >= seconds_)
    return LimitReached{fmt::format("the parse needs more than {} s", seconds_), "--max-seconds"};
  return std::nullopt;
}

}  // namespace agw::detail
