#include "agw/values.hpp"

#include <cmath>
#include <ostream>

#include "agw/detail/value/print.hpp"
#include "runtime/value/collection/text.hpp"
#include "runtime/value/number/big_integers.hpp"

namespace agw {

using namespace detail;

namespace {

[[noreturn]] void refuse_conversion(const Value& number, const char* reason) {
  throw std::range_error("agw: " + describe_value(number) + reason);
}

Value checked_fraction(const Value& numerator, const Value& denominator) {
  if (heap::is_zero(denominator)) throw std::domain_error("agw::Rat: the denominator is 0");
  return rat_of_ints(numerator, denominator);
}

}  // namespace

Value ExactNumber::of_unsigned(std::uint64_t number) {
  return heap::int_of_unsigned(number);
}

double ExactNumber::to_double(long double highest) const {
  const double number = float_of_rat(*this).as_float();
  if (std::abs(number) > highest) refuse_conversion(*this, " is too large for the floating type");
  return number;
}

std::uint64_t ExactNumber::to_bits(std::int64_t lowest, std::uint64_t highest) const {
  if (is_object(heap::Kind::fraction)) refuse_conversion(*this, " is not a whole number");
  const bool negative = heap::is_negative(*this);
  const std::uint64_t magnitude = heap::low_bits(*this);
  if (heap::bit_length(*this) > 64 ||
      magnitude > (negative ? -static_cast<std::uint64_t>(lowest) : highest)) {
    refuse_conversion(*this, " does not fit in the integer type");
  }
  return negative ? -magnitude : magnitude;
}

std::string ExactNumber::str() const {
  std::string text;
  write_rat(text, *this);
  return text;
}

Rat::Rat(const Int& numerator, const Int& denominator)
    : ExactNumber(checked_fraction(numerator, denominator)) {}

Int Rat::numerator() const {
  return Int(rat_numerator(*this));
}

Int Rat::denominator() const {
  return Int(rat_denominator(*this));
}

std::size_t String::size() const {
  return heap::characters_of(*this);
}

std::ostream& detail::stream_text(std::ostream& out, std::string_view text) {
  return out << text;
}

std::ostream& detail::stream_literal(std::ostream& out, const TypeTable& types, TypeId type,
                                     const Value& value) {
  std::string text;
  write_literal(text, types, type, value);
  return out << text;
}

std::ostream& operator<<(std::ostream& out, const ExactNumber& number) {
  return out << number.str();
}

std::ostream& operator<<(std::ostream& out, const String& string) {
  return out << string.str();
}

void detail::stream_part(std::ostream& out, bool truth) {
  out << (truth ? "true" : "false");
}

void detail::stream_part(std::ostream& out, double number) {
  std::string text;
  write_float(text, number);
  out << text;
}

void detail::stream_part(std::ostream& out, const String& string) {
  std::string text;
  write_string_literal(text, string.str());
  out << text;
}

}  // namespace agw
