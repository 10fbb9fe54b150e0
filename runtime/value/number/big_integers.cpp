// GCC cannot see that a cpp_int reads its pointer to limbs only once it has allocated some.
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include "runtime/value/number/big_integers.hpp"

#include <algorithm>
#include <numeric>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/payload.hpp"
#include "agw/detail/value/print.hpp"
#include "agw/multiprecision.hpp"
#include "runtime/value/number/long_arithmetic.hpp"

namespace agw::detail {

using namespace heap;

namespace {

constexpr std::uint64_t small_bits = 63;
constexpr std::int64_t largest_small = (std::int64_t{1} << (small_bits - 1)) - 1;

constinit thread_local std::uint64_t allowed_bits = Limits{}.number_bits;

/// An int on the heap. One that fits in a value's word is never stored this way.
struct BigInteger : Payload {
  explicit BigInteger(cpp_int content) : number(std::move(content)) {}
  std::size_t footprint() const override {
    return sizeof(BigInteger) + number.backend().size() * sizeof(boost::multiprecision::limb_type);
  }

  cpp_int number;
};

/// An int as a cpp_int, which is not copied if it is one already.
class Operand {
 public:
  explicit Operand(const Value& value)
      : small_(value.is_small_integer() ? value.small_integer() : 0),
        big_(value.is_small_integer() ? nullptr : &payload_of<BigInteger>(value.object()).number) {}

  const cpp_int& operator*() const { return big_ != nullptr ? *big_ : small_; }

 private:
  cpp_int small_;
  const cpp_int* big_;
};

Value canonical(cpp_int number) {
  if (number >= -largest_small - 1 && number <= largest_small) {
    return Value::integer(number.convert_to<std::int64_t>());
  }
  tick(number.backend().size());
  return box(Kind::big_integer, std::make_unique<BigInteger>(std::move(number)));
}

Value within_limit(cpp_int number) {
  require_bits(bits_of(number));
  return canonical(std::move(number));
}

std::uint64_t small_magnitude(const Value& number) {
  return static_cast<std::uint64_t>(std::abs(number.small_integer()));
}

}  // namespace

NumberBitsScope::NumberBitsScope(std::uint64_t bits) : outer_(std::exchange(allowed_bits, bits)) {}

NumberBitsScope::~NumberBitsScope() {
  allowed_bits = outer_;
}

namespace heap {

void require_bits(std::uint64_t bits) {
  if (bits <= std::max(allowed_bits, small_bits)) return;
  throw LimitReached{"a number grew past " + std::to_string(allowed_bits) + " bits", "--max-number-bits"};
}

std::uint64_t bit_length(const Value& number) {
  return number.is_small_integer() ? std::bit_width(small_magnitude(number)) : bits_of(*Operand(number));
}

std::uint64_t low_bits(const Value& number) {
  if (number.is_small_integer()) return small_magnitude(number);
  return cpp_int(abs(*Operand(number)) & UINT64_MAX).convert_to<std::uint64_t>();
}

Value int_of_unsigned(std::uint64_t number) {
  return number <= largest_small ? Value::integer(static_cast<std::int64_t>(number)) : canonical(number);
}

Value shift_left(const Value& number, std::uint64_t bits) {
  return within_limit(*Operand(number) << bits);
}

std::pair<Value, Value> quotient_and_remainder(const Value& dividend, const Value& divisor) {
  if (is_zero(divisor)) fail_division_by_zero();
  auto [quotient, remainder] = long_divide(*Operand(dividend), *Operand(divisor));
  return {canonical(std::move(quotient)), canonical(std::move(remainder))};
}

int compare_integers(const Value& left, const Value& right) {
  if (both_small(left, right)) return compare(left, right);
  return (*Operand(left)).compare(*Operand(right));
}

std::uint64_t big_digest(const Object* big_integer) {
  const auto& limbs = payload_of<BigInteger>(big_integer).number.backend();
  std::uint64_t digest = limbs.sign() ? 1 : 0;
  for (const auto limb : std::span(limbs.limbs(), limbs.size())) digest = scramble(scramble(digest) + limb);
  return digest;
}

Value big_add(const Value& left, const Value& right) {
  return within_limit(*Operand(left) + *Operand(right));
}

Value big_subtract(const Value& left, const Value& right) {
  return within_limit(*Operand(left) - *Operand(right));
}

Value big_multiply(const Value& left, const Value& right) {
  if (is_zero(left) || is_zero(right)) return {};
  require_bits(bit_length(left) + bit_length(right) - 1);
  return within_limit(*Operand(left) * *Operand(right));
}

Value big_divide(const Value& left, const Value& right) {
  return quotient_and_remainder(left, right).first;
}

Value big_remainder(const Value& left, const Value& right) {
  return quotient_and_remainder(left, right).second;
}

}  // namespace heap

Value int_abs(const Value& number) {
  return is_negative(number) ? int_negate(number) : number;
}

Value int_pow(const Value& base, const Value& exponent) {
  if (is_negative(exponent)) {
    throw Failure{"an int has no negative power, such as " + describe_value(exponent) +
                  "; make the base a rat"};
  }
  if (is_zero(exponent)) return Value::integer(1);
  if (bit_length(base) <= 1) return low_bits(exponent) % 2 == 0 ? int_abs(base) : base;

  std::uint64_t fewest_bits = 0;
  const bool beyond_counting = !exponent.is_small_integer() ||
                               __builtin_mul_overflow(bit_length(base) - 1, low_bits(exponent), &fewest_bits);
  require_bits(beyond_counting ? UINT64_MAX : fewest_bits);

  const std::uint64_t count = low_bits(exponent);
  Value power = base;
  for (std::uint64_t bit = std::bit_floor(count) >> 1; bit != 0; bit >>= 1) {
    power = int_multiply(power, power);
    if ((count & bit) != 0) power = int_multiply(power, base);
  }
  return power;
}

Value int_gcd(const Value& left, const Value& right) {
  if (both_small(left, right))
    return int_of_unsigned(std::gcd(small_magnitude(left), small_magnitude(right)));
  return canonical(long_gcd(abs(*Operand(left)), abs(*Operand(right))));
}

}  // namespace agw::detail

namespace agw {

using namespace detail;

std::uint64_t Value::wide_integer(std::int64_t number) {
  Value value = canonical(number);
  return surrender(value);
}

cpp_int to_cpp_int(const Int& number) {
  return *Operand(number);
}

Int from_cpp_int(cpp_int number) {
  return Int(canonical(std::move(number)));
}

}  // namespace agw
