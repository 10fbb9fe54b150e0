// Long division and the greatest common divisor, by agw's methods, by Boost's own or by its GMP back end.
//
// Usage: long_numbers agw|boost|gmp divide|gcd BITS ROUNDS. It prints a checksum of the results.
#include <boost/multiprecision/gmp.hpp>
#include <cstdint>
#include <iostream>
#include <random>
#include <string>
#include <vector>

#include "runtime/value/number/long_arithmetic.hpp"

using boost::multiprecision::cpp_int;
using boost::multiprecision::mpz_int;

/// Made by halves, so that this takes little of the time.
template <class Number>
Number random_number(std::mt19937_64& random, std::size_t words) {
  if (words == 1) return random() | std::uint64_t{1} << 63;
  const Number high = random_number<Number>(random, words - words / 2);
  return high << 64 * (words / 2) | random_number<Number>(random, words / 2);
}

/// A dividend has twice the bits of its divisor. The operands of a gcd have the same length.
template <class Number>
void run(bool divides, std::size_t bits, long rounds, auto divide, auto find_gcd) {
  std::mt19937_64 random(1);
  Number first = random_number<Number>(random, bits / (divides ? 32 : 64));
  const Number second = random_number<Number>(random, bits / 64);
  Number checksum = 0;
  for (long round = 0; round < rounds; ++round, ++first)
    checksum += (divides ? divide(first, second) : find_gcd(first, second)) & UINT32_MAX;
  std::cout << checksum << '\n';
}

template <class Number>
void run_boost(bool divides, std::size_t bits, long rounds) {
  const auto divide = [](const Number& dividend, const Number& divisor) -> Number {
    Number quotient;
    Number remainder;
    divide_qr(dividend, divisor, quotient, remainder);
    return quotient + remainder;
  };
  run<Number>(divides, bits, rounds, divide,
              [](const Number& first, const Number& second) -> Number { return gcd(first, second); });
}

int main(int count, char** words) {
  if (count != 5) return 2;
  const std::vector<std::string> arguments(words + 1, words + count);
  const bool divides = arguments[1] == "divide";
  const std::size_t bits = std::stoul(arguments[2]);
  const long rounds = std::stol(arguments[3]);
  if (arguments[0] == "boost") {
    run_boost<cpp_int>(divides, bits, rounds);
  } else if (arguments[0] == "gmp") {
    run_boost<mpz_int>(divides, bits, rounds);
  } else {
    const auto divide = [](const cpp_int& dividend, const cpp_int& divisor) -> cpp_int {
      const auto [quotient, remainder] = agw::detail::heap::long_divide(dividend, divisor);
      return quotient + remainder;
    };
    run<cpp_int>(divides, bits, rounds, divide, agw::detail::heap::long_gcd);
  }
}
