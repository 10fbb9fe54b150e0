#include "runtime/value/number/long_arithmetic.hpp"

#include <algorithm>
#include <bit>

#include "agw/detail/limits/meter.hpp"

namespace agw::detail::heap {
namespace {

constexpr std::uint64_t limb_bits = sizeof(boost::multiprecision::limb_type) * 8;

/// For numbers with fewer bits than this, Boost's own methods are faster.
constexpr std::uint64_t long_bits = 4096;

/// A number that is not negative, cut at some bit.
struct Halves {
  Halves(const cpp_int& number, std::uint64_t bit) : high(number >> bit), low(number - (high << bit)) {}

  cpp_int high;
  cpp_int low;
};

bool has_short_quotient(const cpp_int& dividend, const cpp_int& divisor) {
  return bits_of(dividend) < bits_of(divisor) + long_bits || bits_of(divisor) <= limb_bits;
}

/// A quotient depends on little more of the divisor than its own length. So the divisor is cut down to that,
/// and the quotient is then found in two halves.
Division divide_magnitudes(const cpp_int& dividend, const cpp_int& divisor) {
  tick(bits_of(dividend) / limb_bits);
  Division result;
  if (has_short_quotient(dividend, divisor)) {
    divide_qr(dividend, divisor, result.quotient, result.remainder);
    return result;
  }

  const std::uint64_t quotient_bits = bits_of(dividend) - bits_of(divisor);
  if (bits_of(divisor) <= quotient_bits + limb_bits) {
    const std::uint64_t half = quotient_bits / 2;
    const Halves parts(dividend, half);
    const Division upper = divide_magnitudes(parts.high, divisor);
    result = divide_magnitudes((upper.remainder << half) + parts.low, divisor);
    result.quotient += upper.quotient << half;
    return result;
  }

  const std::uint64_t cut = bits_of(divisor) - quotient_bits - limb_bits;
  const Halves above(dividend, cut);
  const Halves below(divisor, cut);
  result = divide_magnitudes(above.high, below.high);
  result.remainder = (result.remainder << cut) + above.low - result.quotient * below.low;
  for (; result.remainder < 0; --result.quotient) result.remainder += divisor;
  return result;
}

/// A number of Euclid's sequence, which is `first` times the first of the sequence plus `second` times the
/// second.
struct EuclidTerm {
  cpp_int value;
  cpp_int first;
  cpp_int second;
};

/// Two neighbours in Euclid's sequence. Every change to them can be undone in integers, so they keep their
/// divisor even where a step that was guessed from their leading bits is not quite Euclid's.
class EuclidPair {
 public:
  /// Unless `tracks` is true, each term's `first` and `second` stay 0, so that updating them costs nothing.
  EuclidPair(cpp_int larger, cpp_int smaller, bool tracks)
      : larger_{std::move(larger), tracks ? 1 : 0, 0}, smaller_{std::move(smaller), 0, tracks ? 1 : 0} {}

  const cpp_int& larger() const { return larger_.value; }
  const cpp_int& smaller() const { return smaller_.value; }

  /// Goes on until the smaller has at most `target` bits, which is at least half as many as the larger has.
  void shorten(std::uint64_t target) {
    if (bits_of(larger()) < 63) return shorten_words(target);
    const std::uint64_t stride = bits_of(larger()) / 4;
    while (bits_of(smaller()) > target) {
      const std::uint64_t bits = bits_of(larger());
      const std::uint64_t gain = std::min(stride, bits - target);
      if (bits_of(smaller()) + gain / 2 > bits + spare_bits) leap(gain);
      if (bits_of(smaller()) > target) step();
    }
  }

 private:
  static constexpr std::uint64_t spare_bits = 2;

  void step() {
    Division division = divide_magnitudes(larger(), smaller());
    larger_.value = std::move(division.remainder);
    larger_.first -= division.quotient * smaller_.first;
    larger_.second -= division.quotient * smaller_.second;
    std::swap(larger_, smaller_);
  }

  /// Shortens the pair by about `gain` bits at once. The steps for that depend on only the leading `2 * gain`
  /// bits, so they are worked out on those alone.
  void leap(std::uint64_t gain) {
    const std::uint64_t cut = bits_of(larger()) - 2 * gain;
    Halves upper(larger(), cut);
    Halves lower(smaller(), cut);
    EuclidPair leading(std::move(upper.high), std::move(lower.high), true);
    leading.shorten(gain + spare_bits);

    const auto follow = [&](const EuclidTerm& model) -> EuclidTerm {
      tick(bits_of(larger()) / limb_bits);
      EuclidTerm next{(model.value << cut) + model.first * upper.low + model.second * lower.low,
                      model.first * larger_.first + model.second * smaller_.first,
                      model.first * larger_.second + model.second * smaller_.second};
      if (next.value >= 0) return next;
      return {-next.value, -next.first, -next.second};
    };
    EuclidTerm next_larger = follow(leading.larger_);
    smaller_ = follow(leading.smaller_);
    larger_ = std::move(next_larger);
    if (larger() < smaller()) std::swap(larger_, smaller_);
  }

  /// Like `shorten`, in machine words. The pair must not have taken a step yet.
  void shorten_words(std::uint64_t target) {
    struct Words {
      std::int64_t value;
      std::int64_t first;
      std::int64_t second;
    };
    Words upper{larger().convert_to<std::int64_t>(), 1, 0};
    Words lower{smaller().convert_to<std::int64_t>(), 0, 1};
    while (lower.value >> target != 0) {
      const std::int64_t quotient = upper.value / lower.value;
      upper = std::exchange(lower, {upper.value % lower.value, upper.first - quotient * lower.first,
                                    upper.second - quotient * lower.second});
    }
    larger_ = {upper.value, upper.first, upper.second};
    smaller_ = {lower.value, lower.first, lower.second};
  }

  EuclidTerm larger_;
  EuclidTerm smaller_;
};

}  // namespace

std::uint64_t bits_of(const cpp_int& number) {
  const auto& limbs = number.backend();
  const std::uint64_t below_top = limbs.size() - 1;
  return below_top * limb_bits + std::bit_width(limbs.limbs()[below_top]);
}

Division long_divide(const cpp_int& dividend, const cpp_int& divisor) {
  if (has_short_quotient(dividend, divisor)) return divide_magnitudes(dividend, divisor);
  Division result = divide_magnitudes(abs(dividend), abs(divisor));
  if (dividend.sign() != divisor.sign()) result.quotient = -result.quotient;
  if (dividend < 0) result.remainder = -result.remainder;
  return result;
}

cpp_int long_gcd(cpp_int first, cpp_int second) {
  // Boost's method is quick only for short numbers of about one size, which a division makes them.
  constexpr std::uint64_t about_the_same = 32;
  if (first < second) first.swap(second);
  while (!second.is_zero()) {
    if (bits_of(first) > bits_of(second) + about_the_same) {
      first = divide_magnitudes(first, second).remainder;
      first.swap(second);
    } else if (bits_of(first) < long_bits) {
      return gcd(first, second);
    } else {
      EuclidPair pair(first, second, false);
      pair.shorten(bits_of(first) / 2 + 1);
      first = pair.larger();
      second = pair.smaller();
    }
  }
  return first;
}

}  // namespace agw::detail::heap
