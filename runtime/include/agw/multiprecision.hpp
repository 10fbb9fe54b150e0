// Conversions between exact numbers and those of Boost.Multiprecision. No other header of the interface
// includes Boost.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include "agw/scalars.hpp"

namespace agw {

boost::multiprecision::cpp_int to_cpp_int(const Int& number);
Int from_cpp_int(boost::multiprecision::cpp_int number);

inline boost::multiprecision::cpp_rational to_cpp_rational(const Rat& number) {
  return {to_cpp_int(number.numerator()), to_cpp_int(number.denominator())};
}

inline Rat from_cpp_rational(const boost::multiprecision::cpp_rational& number) {
  return {from_cpp_int(numerator(number)), from_cpp_int(denominator(number))};
}

}  // namespace agw
