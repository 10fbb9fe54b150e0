// Numbers read from text and written as text. Long ints are split in halves, for quick multiplication.
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>

#include "agw/detail/value/print.hpp"
#include "agw/detail/value/strings.hpp"
#include "runtime/value/heap/text_buffer.hpp"
#include "runtime/value/number/big_integers.hpp"

namespace agw::detail {

using namespace heap;

namespace {

constexpr int largest_radix = 36;

[[noreturn]] void fail_to_read(std::string_view text, const std::string& wanted) {
  throw Failure{describe_value(Value::string(text)) + " is not " + wanted};
}

int digit_value(char character) {
  if (character >= '0' && character <= '9') return character - '0';
  if (character >= 'a' && character <= 'z') return character - 'a' + 10;
  if (character >= 'A' && character <= 'Z') return character - 'A' + 10;
  return largest_radix;
}

bool take(std::string_view& text, char wanted) {
  if (!text.starts_with(wanted)) return false;
  text.remove_prefix(1);
  return true;
}

/// Removes a leading sign from `text`, and returns whether it was a minus.
bool take_sign(std::string_view& text) {
  return !take(text, '+') && take(text, '-');
}

std::string_view take_digits(std::string_view& text, int radix = 10) {
  std::size_t count = 0;
  while (count < text.size() && digit_value(text[count]) < radix) ++count;
  return std::exchange(text, text.substr(count)).substr(0, count);
}

Value power_of(int radix, std::size_t exponent) {
  return int_pow(Value::integer(radix), int_of_unsigned(exponent));
}

std::string_view without_leading_zeros(std::string_view digits) {
  return digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
}

Value value_of_digits(std::string_view digits, int radix) {
  constexpr std::size_t digits_of_one_word = 12;
  if (digits.size() <= digits_of_one_word) {
    std::int64_t number = 0;
    for (const char digit : digits) number = number * radix + digit_value(digit);
    return Value::integer(number);
  }
  if (digits.front() == '0') return value_of_digits(without_leading_zeros(digits), radix);
  require_bits(static_cast<std::uint64_t>(static_cast<double>(digits.size() - 1) * std::log2(radix)));
  const std::size_t low = digits.size() / 2;
  const std::size_t high = digits.size() - low;
  return int_add(int_multiply(value_of_digits(digits.substr(0, high), radix), power_of(radix, low)),
                 value_of_digits(digits.substr(high), radix));
}

std::optional<Value> read_int(std::string_view text, int radix) {
  const bool negative = take_sign(text);
  const std::string_view digits = take_digits(text, radix);
  if (digits.empty() || !text.empty()) return std::nullopt;
  const Value magnitude = value_of_digits(digits, radix);
  return negative ? int_negate(magnitude) : magnitude;
}

/// A number such as `12.5e-3`, with no sign.
struct Decimal {
  std::string_view whole;
  std::string_view fraction;
  Value exponent;
};

std::optional<Decimal> read_decimal(std::string_view text) {
  Decimal decimal{.whole = take_digits(text)};
  if (take(text, '.')) decimal.fraction = take_digits(text);
  if (decimal.whole.empty() && decimal.fraction.empty()) return std::nullopt;
  if (text.empty()) return decimal;
  if (!take(text, 'e') && !take(text, 'E')) return std::nullopt;
  const std::optional<Value> exponent = read_int(text, 10);
  if (!exponent) return std::nullopt;
  decimal.exponent = *exponent;
  return decimal;
}

/// The significant digits, and the power of ten that they are multiplied by.
std::pair<std::string, Value> digits_and_scale(const Decimal& decimal) {
  const std::string digits = std::string(decimal.whole).append(decimal.fraction);
  return {std::string(without_leading_zeros(digits)),
          int_subtract(decimal.exponent, int_of_unsigned(decimal.fraction.size()))};
}

std::optional<Value> read_rat(std::string_view text) {
  if (const std::size_t slash = text.find('/'); slash != std::string_view::npos) {
    const std::optional<Value> numerator = read_int(text.substr(0, slash), 10);
    const std::optional<Value> denominator = read_int(text.substr(slash + 1), 10);
    if (!numerator || !denominator) return std::nullopt;
    return rat_of_ints(*numerator, *denominator);
  }
  const bool negative = take_sign(text);
  const std::optional<Decimal> decimal = read_decimal(text);
  if (!decimal) return std::nullopt;
  const auto [digits, scale] = digits_and_scale(*decimal);
  if (digits.empty()) return Value();
  const Value magnitude = rat_multiply(value_of_digits(digits, 10), rat_pow(Value::integer(10), scale));
  return negative ? rat_negate(magnitude) : magnitude;
}

std::optional<double> read_unsigned_float(std::string_view text) {
  if (text == "inf") return HUGE_VAL;
  const std::optional<Decimal> decimal = read_decimal(text);
  if (!decimal) return std::nullopt;
  double number = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), number).ec == std::errc()) return number;

  // The number is too large or too small for a double, and its power of ten tells which.
  const auto [digits, scale] = digits_and_scale(*decimal);
  return is_negative(int_add(scale, int_of_unsigned(digits.size()))) ? 0 : HUGE_VAL;
}

/// Writes an int that is not negative, after as many zeros as make it `width` digits long.
void write_digits(std::string& out, const Value& number, std::size_t width) {
  if (number.is_small_integer()) {
    const std::string digits = std::to_string(number.small_integer());
    out.append(std::max(width, digits.size()) - digits.size(), '0').append(digits);
    return;
  }
  // A bit is a little over 0.3 digits, so the upper half is never 0.
  const std::size_t low = bit_length(number) * 3 / 20;
  const auto [upper, lower] = quotient_and_remainder(number, power_of(10, low));
  write_digits(out, upper, std::max(width, low) - low);
  write_digits(out, lower, low);
}

}  // namespace

Value heap::big_of_text(std::string_view text, int radix) {
  if (std::optional<Value> number = read_int(text, radix)) return *std::move(number);
  fail_to_read(text, radix == 10 ? "an int" : "an int in radix " + std::to_string(radix));
}

Value rat_of_text(std::string_view text) {
  if (std::optional<Value> number = read_rat(text)) return *std::move(number);
  fail_to_read(text, "a rat");
}

Value float_of_text(std::string_view text) {
  std::string_view rest = text;
  const bool negative = take_sign(rest);
  const std::optional<double> magnitude = read_unsigned_float(rest);
  if (!magnitude) fail_to_read(text, "a float");
  return Value::floating(negative ? -*magnitude : *magnitude);
}

Value int_of_text_out_of_line(std::string_view text) {
  return int_of_text(text);
}

Value int_of_string(const Value& string) {
  return int_of_text(string.is_short_string() ? string.short_string() : FlatString(string).view());
}

Value int_of_string_in_radix(const Value& string, const Value& radix) {
  if (radix < Value::integer(2) || radix > Value::integer(largest_radix)) {
    throw Failure{"a radix is from 2 to 36, not " + describe_value(radix)};
  }
  return big_of_text(FlatString(string).view(), static_cast<int>(radix.small_integer()));
}

Value rat_of_string(const Value& string) {
  return rat_of_text(FlatString(string).view());
}

Value float_of_string(const Value& string) {
  return float_of_text(FlatString(string).view());
}

void write_rat(std::string& out, const Value& number) {
  if (number.is_small_integer()) {
    out += std::to_string(number.small_integer());
  } else if (number.is_object(Kind::fraction)) {
    write_rat(out, rat_numerator(number));
    out += '/';
    write_rat(out, rat_denominator(number));
  } else {
    const NumberBitsScope scope(unlimited);
    if (is_negative(number)) out += '-';
    write_digits(out, int_abs(number), 0);
  }
}

void write_float(std::string& out, double number) {
  const double size = std::abs(number);
  const bool is_plain = size == 0 || (size >= 1e-4 && size < 1e16);
  std::array<char, 32> buffer{};
  const char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), number,
                                  is_plain ? std::chars_format::fixed : std::chars_format::scientific)
                        .ptr;
  const std::string_view digits(buffer.data(), end);
  out += digits;
  if (is_plain && digits.find('.') == std::string_view::npos) out += ".0";
}

Value string_of_rat(const Value& number) {
  std::string text;
  write_rat(text, number);
  return adopt_text(std::move(text));
}

Value string_of_float(const Value& number) {
  std::string text;
  write_float(text, number.as_float());
  return Value::string(text);
}

}  // namespace agw::detail
