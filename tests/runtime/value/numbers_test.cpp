#include "agw/detail/value/numbers.hpp"

#include <cmath>
#include <numeric>

#include "agw/multiprecision.hpp"
#include "tests/runtime/value/checks.hpp"
#include "tests/support/catch.hpp"

using namespace agw;
using namespace agw::value_tests;
using boost::multiprecision::cpp_int;
using boost::multiprecision::cpp_rational;

namespace {

/// Often at the edge of a word or a limb, where the representation changes.
cpp_int random_int(Dice& dice) {
  static constexpr unsigned edges[] = {0, 1, 31, 32, 61, 62, 63, 64, 128, 192};
  cpp_int number = (cpp_int(1) << dice.pick(edges)) + dice.below(5) - 2;
  if (dice.below(2) == 0) {
    number = dice.bits() >> dice.below(64);
    for (std::size_t limbs = dice.below(6); limbs > 1; --limbs) number = (number << 64) + dice.bits();
  }
  return dice.below(2) == 0 ? number : cpp_int(-number);
}

cpp_int euclid(const cpp_int& left, const cpp_int& right) {
  return right == 0 ? cpp_int(abs(left)) : euclid(right, left % right);
}

cpp_rational random_rat(Dice& dice) {
  // Not by `/`, after which Boost 1.91 leaves a zero with its denominator, and unequal to 0.
  return {random_int(dice), cpp_int(abs(random_int(dice)) + 1)};
}

std::string spelled(const Value& number) {
  return to_std_string(string_of_rat(number));
}

}  // namespace

TEST_CASE("int arithmetic agrees with cpp_int, and a result has one representation") {
  Dice dice;
  for (int round = 0; round < 4000; ++round) {
    const cpp_int a = random_int(dice);
    const cpp_int b = random_int(dice);
    const Value left = from_cpp_int(a);
    const Value right = from_cpp_int(b);
    CAPTURE(a, b);
    REQUIRE(same(int_add(left, right), from_cpp_int(a + b)));
    REQUIRE(same(int_subtract(left, right), from_cpp_int(a - b)));
    REQUIRE(same(int_multiply(left, right), from_cpp_int(a * b)));
    REQUIRE(same(int_abs(left), from_cpp_int(abs(a))));
    REQUIRE(same(int_gcd(left, right), from_cpp_int(euclid(a, b))));
    REQUIRE(same(int_pow(left, integer(round % 7)), from_cpp_int(pow(a, round % 7))));
    REQUIRE(ordered_like(left, right, a, b));
    REQUIRE(spelled(left) == a.str());
    REQUIRE(same(int_of_text(a.str()), left));
    if (b == 0) continue;
    REQUIRE(same(int_divide(left, right), from_cpp_int(a / b)));
    REQUIRE(same(int_remainder(left, right), from_cpp_int(a % b)));
  }
}

TEST_CASE("rat arithmetic agrees with cpp_rational") {
  Dice dice;
  for (int round = 0; round < 1000; ++round) {
    const cpp_rational a = random_rat(dice);
    const cpp_rational b = random_rat(dice);
    const Value left = from_cpp_rational(a);
    const Value right = from_cpp_rational(b);
    CAPTURE(a, b);
    REQUIRE(to_cpp_rational(Rat(left)) == a);
    REQUIRE(same(rat_add(left, right), from_cpp_rational(a + b)));
    REQUIRE(same(rat_subtract(left, right), from_cpp_rational(a - b)));
    REQUIRE(same(rat_multiply(left, right), from_cpp_rational(a * b)));
    REQUIRE(same(rat_subtract(left, left), integer(0)));
    REQUIRE(ordered_like(left, right, a, b));
    REQUIRE(spelled(left) == a.str());
    if (b != 0) REQUIRE(same(rat_divide(left, right), from_cpp_rational(a / b)));
  }
}

TEST_CASE("rats are read, rounded and raised exactly") {
  CHECK(spelled(rat_of_text("3.25")) == "13/4");
  CHECK(spelled(rat_of_text("-1e-3")) == "-1/1000");
  CHECK(spelled(rat_of_text("+.5E1")) == "5");
  CHECK(spelled(rat_of_text("2/-6")) == "-1/3");
  CHECK(spelled(rat_of_text("0e99999999999999999999")) == "0");
  const Value number = rat_of_text("-7/2");
  CHECK(spelled(int_of_rat(number)) == "-3");
  CHECK(spelled(rat_floor(number)) == "-4");
  CHECK(spelled(rat_ceil(number)) == "-3");
  CHECK(spelled(rat_remainder(number, integer(2))) == "-3/2");
  CHECK(spelled(rat_pow(number, integer(-3))) == "-8/343");
  CHECK(spelled(int_of_string_in_radix(text("-fF"), integer(16))) == "-255");
  CHECK(spelled(int_pow(integer(-1), int_of_text("100000000000000000000001"))) == "-1");
}

TEST_CASE("an exact number becomes the float that strtod gives for its digits") {
  Dice dice;
  std::vector<std::string> numerals = {"9007199254740993e0",
                                       "4611686018427388416",
                                       "4611686018427389440",
                                       "2.4703282292062327e-324",
                                       "2.4703282292062328e-324",
                                       "1.7976931348623158e308",
                                       "1.7976931348623159e308",
                                       "1e-999",
                                       "-1e999"};
  for (int round = 0; round < 2000; ++round) {
    numerals.push_back(std::to_string(dice.bits()) + "e" +
                       std::to_string(static_cast<int>(dice.below(660)) - 360));
  }
  for (const std::string& numeral : numerals) {
    CAPTURE(numeral);
    const Value expected = Value::floating(std::strtod(numeral.c_str(), nullptr));
    REQUIRE(same(float_of_rat(rat_of_text(numeral)), expected));
    REQUIRE(same(float_of_text(numeral), expected));
    REQUIRE(same(float_of_string(string_of_float(expected)), expected));
    if (std::isfinite(expected.as_float())) REQUIRE(same(float_of_rat(rat_of_float(expected)), expected));
  }
}

TEST_CASE("negative zero is a float of its own, just below zero") {
  CHECK(ordered_like(Value::floating(-0.0), Value::floating(0.0), 0, 1));
  CHECK(ordered_like(Value::floating(-5e-324), Value::floating(-0.0), 0, 1));
  CHECK(spelled(int_of_float(Value::floating(-2.9))) == "-2");
  CHECK(spelled(float_floor(Value::floating(-2.1))) == "-3");
  CHECK(spelled(rat_of_float(Value::floating(0.1))) == "3602879701896397/36028797018963968");
}

TEST_CASE("arithmetic with no result is a failure that says why") {
  const Value infinity = float_of_text("inf");
  CHECK(end_of([] { int_divide(integer(1), integer(0)); }) == "division by zero");
  CHECK(end_of([] { int_remainder(integer(1), integer(0)); }) == "division by zero");
  CHECK(end_of([] { rat_pow(integer(0), integer(-1)); }) == "division by zero");
  CHECK(end_of([] { float_divide(Value::floating(1), Value::floating(0)); }) == "division by zero");
  CHECK(end_of([&] { float_subtract(infinity, infinity); }) == "the result is not a number");
  CHECK(end_of([&] { int_of_float(infinity); }) == "an infinite float has no exact value");
  CHECK(end_of([] { float_sqrt(Value::floating(-1)); }) == "sqrt(-1.0) is not a number");
  for (const std::string numeral : {"", "x", "-", "1 ", "+-1", "1e", ".", "0x10", "nan"}) {
    CHECK(end_of([&] { int_of_text(numeral); }) == '"' + numeral + "\" is not an int");
    CHECK(end_of([&] { rat_of_text(numeral); }) == '"' + numeral + "\" is not a rat");
    CHECK(end_of([&] { float_of_text(numeral); }) == '"' + numeral + "\" is not a float");
  }
}

TEST_CASE("long ints divide, print and find their common divisor as Boost's do") {
  Dice dice;
  const auto long_int = [&](std::size_t most_limbs) {
    // Runs of zeros and of ones are where an estimate from the leading bits goes wrong.
    const std::size_t style = dice.below(4);
    std::vector<std::uint64_t> limbs(1 + dice.below(most_limbs));
    for (std::uint64_t& limb : limbs) limb = style >= 2 || dice.below(40) == 0 ? dice.bits() : 0 - style;
    cpp_int number;
    import_bits(number, limbs.begin(), limbs.end());
    return cpp_int((number >> dice.below(64)) + 1);
  };
  for (int round = 0; round < 150; ++round) {
    CAPTURE(round);
    const cpp_int factor = long_int(round % 2 == 0 ? 2 : 100);
    const cpp_int divisor = long_int(200) * factor * (dice.below(2) == 0 ? 1 : -1);
    const cpp_int multiple =
        long_int(300) * (round % 3 == 0 ? divisor : factor) * (dice.below(2) == 0 ? 1 : -1);
    const cpp_int dividend = multiple - (round % 5 == 0 ? 1 : 0);
    const Int left = from_cpp_int(dividend);
    const Int right = from_cpp_int(divisor);

    const cpp_int quotient = to_cpp_int(Int(int_divide(left, right)));
    const cpp_int remainder = to_cpp_int(Int(int_remainder(left, right)));
    REQUIRE(bool(quotient * divisor + remainder == dividend && abs(remainder) < abs(divisor)));
    REQUIRE(remainder.sign() * dividend.sign() >= 0);
    REQUIRE(same(int_of_text(left.str()), left));
    if (round % 3 == 2)
      REQUIRE(bool(to_cpp_int(Int(int_gcd(left, right))) == gcd(abs(dividend), abs(divisor))));
  }
}

TEST_CASE("the common divisor of Fibonacci numbers is that of their indices") {
  std::vector<Value> fibonacci{integer(0), integer(1)};
  while (fibonacci.size() <= 18'000) fibonacci.push_back(int_add(fibonacci.back(), fibonacci.end()[-2]));
  for (const auto& [first, second] :
       {std::pair{18'000, 17'999}, {18'000, 12'000}, {17'990, 18'000}, {18'000, 18'000}})
    CHECK(same(int_gcd(fibonacci[first], fibonacci[second]), fibonacci[std::gcd(first, second)]));
}

TEST_CASE("a number past the limit on bits is refused before it is computed") {
  const std::string limit = "limit --max-number-bits";
  CHECK(end_of([] { int_pow(integer(9), int_pow(integer(9), integer(99))); }) == limit);
  CHECK(end_of([] { rat_of_text("1e999999999999"); }) == limit);
  {
    const NumberBitsScope scope(100);
    CHECK(end_of([] { int_pow(integer(2), integer(99)); }) == "a value");
    CHECK(end_of([] { int_pow(integer(2), integer(100)); }) == limit);
    CHECK(end_of([] { int_of_text(std::string(40, '9')); }) == limit);
    CHECK(end_of([] { int_of_text(std::string(400, '0')); }) == "a value");
  }
  CHECK(end_of([] { int_pow(integer(2), integer(100)); }) == "a value");
}
