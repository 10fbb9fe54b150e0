// Holds the searches with vector instructions equal to their scalar forms.
#include "runtime/platform/vectors.hpp"

#include <random>
#include <string>

#include "tests/support/catch.hpp"

using namespace agw::detail;

TEST_CASE("vectors find the same numbers below a bound as a loop does") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const unsigned range = trial % 2 == 0 ? 8 : INT16_MAX;
    std::array<std::int16_t, compared_at_once> numbers{};
    for (std::int16_t& number : numbers) number = static_cast<std::int16_t>(random() % range);
    const auto bound = static_cast<std::int16_t>(random() % range);
    REQUIRE(find_below(numbers.data(), bound) == find_below_one_by_one(numbers.data(), bound));
  }
}

TEST_CASE("vectors skip the same bytes as a loop does") {
  std::mt19937 random(2);
  for (int trial = 0; trial < 3000; ++trial) {
    ByteRanges ranges;
    for (std::size_t range = 0; range < ByteRanges::count; ++range) {
      ranges.first[range] = static_cast<std::uint8_t>(random());
      ranges.further[range] = static_cast<std::uint8_t>(random() % (256 - ranges.first[range]) % 100);
    }
    // Mostly the edges of the ranges, and now and then a byte just outside one.
    std::string text(random() % 100, ' ');
    for (char& byte : text) {
      const std::size_t range = random() % ByteRanges::count;
      const int beyond = random() % 30 == 0 ? 1 : 0;
      const int first = ranges.first[range];
      byte = static_cast<char>(random() % 2 == 0 ? first - beyond : first + ranges.further[range] + beyond);
    }
    const std::size_t offset = random() % (text.size() + 1);
    REQUIRE(skip_ranges(text, offset, ranges) == skip_ranges_one_by_one(text, offset, ranges));
  }
}
