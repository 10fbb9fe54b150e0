// The functions of floats, and the conversions between floats and exact numbers.
#include <algorithm>
#include <cmath>
#include <limits>

#include "agw/detail/value/print.hpp"
#include "runtime/value/number/big_integers.hpp"

namespace agw::detail {

using namespace heap;

namespace {

using Double = std::numeric_limits<double>;

/// The exponent of the smallest subnormal.
constexpr std::int64_t lowest_exponent = Double::min_exponent - Double::digits;

Value result_of(const char* function, const Value& argument, double result) {
  if (std::isnan(result)) {
    throw Failure{std::string(function) + "(" + describe_value(argument) + ") is not a number"};
  }
  return Value::floating(result);
}

double divisor_of(const Value& number) {
  if (number.as_float() == 0) fail_division_by_zero();
  return number.as_float();
}

Value exact(double number) {
  if (std::isinf(number)) throw Failure{"an infinite float has no exact value"};
  if (std::abs(number) < 0x1p62 && std::trunc(number) == number) {
    return Value::integer(static_cast<std::int64_t>(number));
  }
  int exponent = 0;
  const double fraction = std::frexp(number, &exponent);
  const Value mantissa = Value::integer(static_cast<std::int64_t>(std::ldexp(fraction, Double::digits)));
  return rat_multiply(mantissa, rat_pow(Value::integer(2), Value::integer(exponent - Double::digits)));
}

/// The double nearest to the quotient of two positive ints; of two that are as near, the even one.
double nearest(const Value& numerator, const Value& denominator) {
  const auto magnitude = static_cast<std::int64_t>(bit_length(numerator) - bit_length(denominator));
  if (magnitude > Double::max_exponent) return Double::infinity();
  if (magnitude < lowest_exponent - 2) return 0;

  // The scaled quotient has two or three bits more than a double, and the remainder shows whether it lies
  // exactly halfway between two doubles.
  const std::int64_t scale = Double::digits + 2 - magnitude;
  const auto [quotient, remainder] = quotient_and_remainder(
      shift_left(numerator, static_cast<std::uint64_t>(std::max<std::int64_t>(scale, 0))),
      shift_left(denominator, static_cast<std::uint64_t>(std::max<std::int64_t>(-scale, 0))));
  const std::int64_t dropped =
      std::max(static_cast<std::int64_t>(bit_length(quotient)) - Double::digits, scale + lowest_exponent);
  const std::uint64_t half = std::uint64_t{1} << (dropped - 1);
  const std::uint64_t rest = low_bits(quotient) & (2 * half - 1);
  std::uint64_t mantissa = low_bits(quotient) >> dropped;
  if (rest > half || (rest == half && (!is_zero(remainder) || mantissa % 2 == 1))) ++mantissa;
  return std::ldexp(static_cast<double>(mantissa), static_cast<int>(dropped - scale));
}

}  // namespace

Value float_divide(const Value& left, const Value& right) {
  return Value::floating(left.as_float() / divisor_of(right));
}

Value float_remainder(const Value& left, const Value& right) {
  return Value::floating(std::fmod(left.as_float(), divisor_of(right)));
}

Value float_abs(const Value& number) {
  return Value::floating(std::abs(number.as_float()));
}

Value float_pow(const Value& base, const Value& exponent) {
  return Value::floating(std::pow(base.as_float(), exponent.as_float()));
}

Value float_floor(const Value& number) {
  return exact(std::floor(number.as_float()));
}
Value float_ceil(const Value& number) {
  return exact(std::ceil(number.as_float()));
}
Value int_of_float(const Value& number) {
  return exact(std::trunc(number.as_float()));
}
Value rat_of_float(const Value& number) {
  return exact(number.as_float());
}

Value float_sqrt(const Value& number) {
  return result_of("sqrt", number, std::sqrt(number.as_float()));
}
Value float_exp(const Value& number) {
  return result_of("exp", number, std::exp(number.as_float()));
}
Value float_log(const Value& number) {
  return result_of("log", number, std::log(number.as_float()));
}
Value float_sin(const Value& number) {
  return result_of("sin", number, std::sin(number.as_float()));
}
Value float_cos(const Value& number) {
  return result_of("cos", number, std::cos(number.as_float()));
}

Value float_of_rat(const Value& number) {
  if (number.is_small_integer()) return Value::floating(static_cast<double>(number.small_integer()));
  const NumberBitsScope scope(unlimited);
  const double magnitude = nearest(int_abs(rat_numerator(number)), rat_denominator(number));
  return Value::floating(is_negative(number) ? -magnitude : magnitude);
}

}  // namespace agw::detail
