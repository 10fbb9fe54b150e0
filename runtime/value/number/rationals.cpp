// Exact fractions, as pairs of ints. Common factors go before any product is formed (Knuth 1997, 4.5.1).
#include "runtime/value/number/big_integers.hpp"

namespace agw::detail {

using namespace heap;

namespace {

struct Fraction {
  explicit Fraction(const Value& number)
      : numerator(rat_numerator(number)), denominator(rat_denominator(number)) {}

  Value numerator;
  Value denominator;
};

bool is_whole(const Value& number) {
  return !number.is_object(Kind::fraction);
}

/// Makes a rat of two ints that have no common factor. The denominator must not be 0.
Value of_lowest_terms(Value numerator, Value denominator) {
  if (is_negative(denominator)) return of_lowest_terms(int_negate(numerator), int_negate(denominator));
  if (denominator == Value::integer(1)) return numerator;
  return Value::with_children(Kind::fraction, 0, std::move(numerator), std::move(denominator));
}

Value reciprocal(const Value& number) {
  if (is_zero(number)) fail_division_by_zero();
  return of_lowest_terms(rat_denominator(number), rat_numerator(number));
}

}  // namespace

namespace heap {

Value fraction_add(const Value& left, const Value& right) {
  if (is_whole(left) && is_whole(right)) return int_add(left, right);
  const Fraction first(left);
  const Fraction second(right);
  const Value shared = int_gcd(first.denominator, second.denominator);
  const Value first_only = int_divide(first.denominator, shared);
  const Value sum = int_add(int_multiply(first.numerator, int_divide(second.denominator, shared)),
                            int_multiply(second.numerator, first_only));
  const Value factor = int_gcd(sum, shared);
  return of_lowest_terms(int_divide(sum, factor),
                         int_multiply(first_only, int_divide(second.denominator, factor)));
}

Value fraction_subtract(const Value& left, const Value& right) {
  return fraction_add(left, rat_negate(right));
}

Value fraction_multiply(const Value& left, const Value& right) {
  if (is_whole(left) && is_whole(right)) return int_multiply(left, right);
  const Fraction first(left);
  const Fraction second(right);
  const Value down = int_gcd(first.numerator, second.denominator);
  const Value up = int_gcd(second.numerator, first.denominator);
  return of_lowest_terms(
      int_multiply(int_divide(first.numerator, down), int_divide(second.numerator, up)),
      int_multiply(int_divide(first.denominator, up), int_divide(second.denominator, down)));
}

Value fraction_divide(const Value& left, const Value& right) {
  if (is_whole(left) && is_whole(right)) return rat_of_ints(left, right);
  return fraction_multiply(left, reciprocal(right));
}

int compare_numbers(const Value& left, const Value& right) {
  if (is_whole(left) && is_whole(right)) return compare_integers(left, right);
  const Fraction first(left);
  const Fraction second(right);
  if (first.denominator == second.denominator) return compare_integers(first.numerator, second.numerator);
  const NumberBitsScope scope(unlimited);
  return compare_integers(int_multiply(first.numerator, second.denominator),
                          int_multiply(second.numerator, first.denominator));
}

}  // namespace heap

Value rat_of_ints(const Value& numerator, const Value& denominator) {
  if (is_zero(denominator)) fail_division_by_zero();
  const Value factor = int_gcd(numerator, denominator);
  return of_lowest_terms(int_divide(numerator, factor), int_divide(denominator, factor));
}

Value rat_numerator(const Value& number) {
  return is_whole(number) ? number : number.member(0);
}

Value rat_denominator(const Value& number) {
  return is_whole(number) ? Value::integer(1) : number.member(1);
}

Value rat_remainder(const Value& left, const Value& right) {
  if (is_whole(left) && is_whole(right)) return int_remainder(left, right);
  return rat_subtract(left, rat_multiply(right, int_of_rat(rat_divide(left, right))));
}

Value rat_negate(const Value& number) {
  return of_lowest_terms(int_negate(rat_numerator(number)), rat_denominator(number));
}

Value rat_abs(const Value& number) {
  return is_negative(number) ? rat_negate(number) : number;
}

Value rat_pow(const Value& base, const Value& exponent) {
  if (is_negative(exponent)) return rat_pow(reciprocal(base), int_negate(exponent));
  const Fraction fraction(base);
  return of_lowest_terms(int_pow(fraction.numerator, exponent), int_pow(fraction.denominator, exponent));
}

Value int_of_rat(const Value& number) {
  return is_whole(number) ? number : int_divide(number.member(0), number.member(1));
}

Value rat_floor(const Value& number) {
  return int_subtract(int_of_rat(number), Value::integer(!is_whole(number) && is_negative(number) ? 1 : 0));
}

Value rat_ceil(const Value& number) {
  return int_add(rat_floor(number), Value::integer(is_whole(number) ? 0 : 1));
}

}  // namespace agw::detail
