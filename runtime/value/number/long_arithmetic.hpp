// Division and the greatest common divisor of long ints, for which Boost's methods take quadratic time.
// These reduce both to multiplication.
//
// `./dev bench long-numbers` measures them. Division takes 0.6 of the time of Boost's own at 16,384 bits and
// 0.15 at 524,288; a gcd 0.4 at 16,384 bits and 0.06 at 262,144. Boost's GMP back end is 2.5 to 6 times as
// fast again, but every generated parser would have to link it, no limit on time could stop it, and it ends
// the process when memory runs out.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <cstdint>

namespace agw::detail::heap {

using boost::multiprecision::cpp_int;

/// The number of bits in the magnitude.
std::uint64_t bits_of(const cpp_int& number);

struct Division {
  cpp_int quotient;
  cpp_int remainder;
};

/// Rounds toward zero. The divisor is not 0.
Division long_divide(const cpp_int& dividend, const cpp_int& divisor);

/// The greatest common divisor of two numbers that are not negative.
cpp_int long_gcd(cpp_int first, cpp_int second);

}  // namespace agw::detail::heap
