// A value that is made when it is first needed, in an object that threads share.
#pragma once

#include <atomic>
#include <memory>

namespace agw::detail {

template <class T>
class OnDemand {
 public:
  OnDemand() = default;
  OnDemand(const OnDemand&) = delete;
  OnDemand& operator=(const OnDemand&) = delete;
  ~OnDemand() { delete value_.load(); }

  /// Two threads may both call `make`, and then one result is dropped. If it throws, the next call tries
  /// again.
  template <class Make>
  const T& get(Make make) const {
    const T* known = value_.load(std::memory_order_acquire);
    if (known != nullptr) return *known;
    auto made = std::make_unique<const T>(make());
    return value_.compare_exchange_strong(known, made.get()) ? *made.release() : *known;
  }

 private:
  mutable std::atomic<const T*> value_ = nullptr;
};

}  // namespace agw::detail
