// Puts a thread under the limits of a parse, for as long as an object lives.
#pragma once

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"
#include "agw/detail/value/numbers.hpp"

namespace agw {

namespace detail {

/// The limits on the size of values.
class ValueLimitScope {
 public:
  explicit ValueLimitScope(const Limits& limits)
      : bits_(limits.number_bits), length_(limits.length), memory_(limits.memory_megabytes) {}

 private:
  NumberBitsScope bits_;
  LengthScope length_;
  ValueMemoryScope memory_;
};

/// For reading back the values that the compiler has made already, on which no parse's limits bear.
inline Limits no_value_limits() {
  return {.memory_megabytes = unlimited, .number_bits = unlimited, .length = unlimited};
}

}  // namespace detail

/// The limits on values, with the budget of work and time and a way to be stopped. Past one, LimitReached is
/// thrown.
class LimitScope : public detail::Meter {
 public:
  explicit LimitScope(const Limits& limits, std::stop_token stop = {})
      : Meter(limits, std::move(stop)), values_(limits) {}

 private:
  detail::ValueLimitScope values_;
};

}  // namespace agw
