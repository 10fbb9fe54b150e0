// Arithmetic on ints, rats and floats, and the conversions among them and from text.
//
// A whole rat is the int itself, so an int is a valid operand wherever a rat is. An operation with no result
// throws Failure, and one whose result would pass the limit on bits throws LimitReached.
#pragma once

#include <cstdint>
#include <string_view>

#include "agw/limits.hpp"
#include "agw/value.hpp"

namespace agw::detail {

/// Sets this thread's `Limits::number_bits` while it lives. Ints of up to 63 bits are always allowed.
class NumberBitsScope {
 public:
  explicit NumberBitsScope(std::uint64_t bits);
  NumberBitsScope(const NumberBitsScope&) = delete;
  NumberBitsScope& operator=(const NumberBitsScope&) = delete;
  ~NumberBitsScope();

 private:
  std::uint64_t outer_;
};

namespace heap {

// The cases that the inline functions below leave over.
Value big_add(const Value& left, const Value& right);
Value big_subtract(const Value& left, const Value& right);
Value big_multiply(const Value& left, const Value& right);
Value big_divide(const Value& left, const Value& right);
Value big_remainder(const Value& left, const Value& right);
Value big_of_text(std::string_view text, int radix);
Value fraction_add(const Value& left, const Value& right);
Value fraction_subtract(const Value& left, const Value& right);
Value fraction_multiply(const Value& left, const Value& right);
Value fraction_divide(const Value& left, const Value& right);

template <auto operation>
[[gnu::noinline]] std::uint64_t apply_to_words(std::uint64_t left, std::uint64_t right) {
  Value result = operation(Unowned(left).value, Unowned(right).value);
  return surrender(result);
}

/// Calls `operation` in a way that lets the operands and the result stay in registers.
template <auto operation>
AGW_INLINE inline Value slow_path(const Value& left, const Value& right) {
  return Value::from_word(apply_to_words<operation>(left.word(), right.word()));
}

inline Value lesser(const Value& left, const Value& right) {
  return compare(right, left) < 0 ? right : left;
}
inline Value greater(const Value& left, const Value& right) {
  return compare(right, left) > 0 ? right : left;
}

inline bool both_small(const Value& left, const Value& right) {
  return ((left.word() | right.word()) & 1) == 0;
}

// The word of a small int is twice the int, so the machine's overflow is exactly ours.
template <auto otherwise>
AGW_INLINE inline Value add_or(const Value& left, const Value& right) {
  std::int64_t word = 0;
  if (both_small(left, right) && !__builtin_add_overflow(static_cast<std::int64_t>(left.word()),
                                                         static_cast<std::int64_t>(right.word()), &word))
      [[likely]] {
    return Value::from_word(static_cast<std::uint64_t>(word) & ~std::uint64_t{1});
  }
  return slow_path<otherwise>(left, right);
}

template <auto otherwise>
AGW_INLINE inline Value subtract_or(const Value& left, const Value& right) {
  std::int64_t word = 0;
  if (both_small(left, right) && !__builtin_sub_overflow(static_cast<std::int64_t>(left.word()),
                                                         static_cast<std::int64_t>(right.word()), &word))
      [[likely]] {
    return Value::from_word(static_cast<std::uint64_t>(word) & ~std::uint64_t{1});
  }
  return slow_path<otherwise>(left, right);
}

template <auto otherwise>
AGW_INLINE inline Value multiply_or(const Value& left, const Value& right) {
  std::int64_t word = 0;
  if (both_small(left, right) && !__builtin_mul_overflow(static_cast<std::int64_t>(left.word()),
                                                         right.small_integer(), &word)) [[likely]] {
    return Value::from_word(static_cast<std::uint64_t>(word) & ~std::uint64_t{1});
  }
  return slow_path<otherwise>(left, right);
}

inline bool small_division(const Value& left, const Value& right) {
  return both_small(left, right) && right.word() != 0;
}

}  // namespace heap

// int

AGW_INLINE inline Value int_add(const Value& left, const Value& right) {
  return heap::add_or<heap::big_add>(left, right);
}
AGW_INLINE inline Value int_subtract(const Value& left, const Value& right) {
  return heap::subtract_or<heap::big_subtract>(left, right);
}
AGW_INLINE inline Value int_multiply(const Value& left, const Value& right) {
  return heap::multiply_or<heap::big_multiply>(left, right);
}
/// Truncates toward zero.
AGW_INLINE inline Value int_divide(const Value& left, const Value& right) {
  if (!heap::small_division(left, right)) [[unlikely]]
    return heap::slow_path<heap::big_divide>(left, right);
  return Value::integer(left.small_integer() / right.small_integer());
}
/// Has the sign of the dividend.
AGW_INLINE inline Value int_remainder(const Value& left, const Value& right) {
  if (!heap::small_division(left, right)) [[unlikely]]
    return heap::slow_path<heap::big_remainder>(left, right);
  return Value::from_word(static_cast<std::uint64_t>(left.small_integer() % right.small_integer()) << 1);
}
inline Value int_negate(const Value& number) {
  return int_subtract(Value(), number);
}
Value int_abs(const Value& number);
/// Fails for a negative exponent. `pow(0, 0)` is 1.
Value int_pow(const Value& base, const Value& exponent);
/// Never negative.
Value int_gcd(const Value& left, const Value& right);

// rat

/// `rat(n, d)`.
Value rat_of_ints(const Value& numerator, const Value& denominator);
inline Value rat_add(const Value& left, const Value& right) {
  return heap::add_or<heap::fraction_add>(left, right);
}
inline Value rat_subtract(const Value& left, const Value& right) {
  return heap::subtract_or<heap::fraction_subtract>(left, right);
}
inline Value rat_multiply(const Value& left, const Value& right) {
  return heap::multiply_or<heap::fraction_multiply>(left, right);
}
inline Value rat_divide(const Value& left, const Value& right) {
  if (heap::small_division(left, right) && left.small_integer() % right.small_integer() == 0) {
    return int_divide(left, right);
  }
  return heap::slow_path<heap::fraction_divide>(left, right);
}
/// Has the sign of the dividend.
Value rat_remainder(const Value& left, const Value& right);
Value rat_negate(const Value& number);
Value rat_abs(const Value& number);
/// The exponent is an int of either sign.
Value rat_pow(const Value& base, const Value& exponent);
Value rat_numerator(const Value& number);
/// Always positive.
Value rat_denominator(const Value& number);
/// These two give ints.
Value rat_floor(const Value& number);
Value rat_ceil(const Value& number);

// float: a NaN and a division by zero are failures; an overflow is an infinity.

inline Value float_add(const Value& left, const Value& right) {
  return Value::floating(left.as_float() + right.as_float());
}
inline Value float_subtract(const Value& left, const Value& right) {
  return Value::floating(left.as_float() - right.as_float());
}
inline Value float_multiply(const Value& left, const Value& right) {
  return Value::floating(left.as_float() * right.as_float());
}
Value float_divide(const Value& left, const Value& right);
Value float_remainder(const Value& left, const Value& right);
inline Value float_negate(const Value& number) {
  return Value::floating(-number.as_float());
}
Value float_abs(const Value& number);
Value float_pow(const Value& base, const Value& exponent);
/// These two give ints, and fail for an infinity.
Value float_floor(const Value& number);
Value float_ceil(const Value& number);
Value float_sqrt(const Value& number);
Value float_exp(const Value& number);
Value float_log(const Value& number);
Value float_sin(const Value& number);
Value float_cos(const Value& number);

// Conversions. Those to int truncate toward zero, those to rat are exact, and those to float round to
// nearest.

Value int_of_rat(const Value& number);
Value int_of_float(const Value& number);
Value rat_of_float(const Value& number);
Value float_of_rat(const Value& number);
inline Value float_of_int(const Value& number) {
  return float_of_rat(number);
}

/// An optional sign, then decimal digits.
inline Value int_of_text(std::string_view text) {
  constexpr std::size_t digits_of_small_ints = 18;
  const auto otherwise = [text] {
    Value number = heap::big_of_text(text, 10);
    return Value::from_word(heap::surrender(number));
  };
  if (text.empty() || text.size() > digits_of_small_ints) return otherwise();
  std::uint64_t number = 0;
  for (const char character : text) {
    const auto digit = static_cast<unsigned>(character - '0');
    if (digit > 9) return otherwise();
    number = number * 10 + digit;
  }
  return Value::from_word(number << 1);
}
/// The same, for code with so many calls that copies of the loop would make it slow to compile.
Value int_of_text_out_of_line(std::string_view text);
/// `3`, `-3.25`, `.5`, `1e-3` or `1/3`.
Value rat_of_text(std::string_view text);
/// `3`, `-3.25`, `.5`, `1e-3`, `inf` or `-inf`.
Value float_of_text(std::string_view text);

Value int_of_string(const Value& string);
/// The radix is from 2 to 36, and letters may have either case.
Value int_of_string_in_radix(const Value& string, const Value& radix);
Value rat_of_string(const Value& string);
Value float_of_string(const Value& string);

/// The digits of an int, or `53/4` for a rat that is not whole.
void write_rat(std::string& out, const Value& number);
/// The shortest digits that read back as the same float, with a point or an exponent; or `inf` or `-inf`.
void write_float(std::string& out, double number);

Value string_of_rat(const Value& number);
inline Value string_of_int(const Value& number) {
  return string_of_rat(number);
}
Value string_of_float(const Value& number);

// Of two values of any one type.

inline Value value_min(const Value& left, const Value& right) {
  if (!heap::both_small(left, right)) return heap::slow_path<heap::lesser>(left, right);
  return Value::from_word(left.small_integer() < right.small_integer() ? left.word() : right.word());
}
inline Value value_max(const Value& left, const Value& right) {
  if (!heap::both_small(left, right)) return heap::slow_path<heap::greater>(left, right);
  return Value::from_word(left.small_integer() > right.small_integer() ? left.word() : right.word());
}

}  // namespace agw::detail
