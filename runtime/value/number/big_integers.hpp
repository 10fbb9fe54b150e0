// What the rest of the library needs of ints of any size, so that it need not depend on Boost's.
#pragma once

#include <cstdint>
#include <utility>

#include "agw/detail/value/numbers.hpp"

namespace agw::detail::heap {

/// Throws LimitReached unless an int may have so many bits.
void require_bits(std::uint64_t bits);

[[noreturn]] inline void fail_division_by_zero() {
  throw Failure{"division by zero"};
}

/// `number` is an int or a rat.
inline bool is_negative(const Value& number) {
  return compare(number, Value()) < 0;
}
inline bool is_zero(const Value& number) {
  return number.word() == 0;
}

/// The number of bits in the magnitude of an int.
std::uint64_t bit_length(const Value& number);
/// The lowest 64 bits of the magnitude of an int.
std::uint64_t low_bits(const Value& number);
Value int_of_unsigned(std::uint64_t number);
Value shift_left(const Value& number, std::uint64_t bits);
std::pair<Value, Value> quotient_and_remainder(const Value& dividend, const Value& divisor);

int compare_integers(const Value& left, const Value& right);
/// Compares two ints or two rats. The result is negative, 0 or positive.
int compare_numbers(const Value& left, const Value& right);
std::uint64_t big_digest(const Object* big_integer);

}  // namespace agw::detail::heap
