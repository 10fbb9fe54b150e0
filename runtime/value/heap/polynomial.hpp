// The hash of a sequence, as a polynomial modulo the prime 2^61 - 1 (Karp and Rabin 1987).
// The hash of a concatenation follows from those of its parts, however it was cut.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace agw::detail::polynomial {

__extension__ using Wide = unsigned __int128;

inline constexpr std::uint64_t prime = (std::uint64_t{1} << 61) - 1;
inline constexpr std::uint64_t base = 0x0b7e'1516'28ae'd2a7;

/// The number modulo the prime. It must be below 2^124.
constexpr std::uint64_t reduce(Wide number) {
  std::uint64_t folded =
      (static_cast<std::uint64_t>(number) & prime) + static_cast<std::uint64_t>(number >> 61);
  folded = (folded & prime) + (folded >> 61);
  return folded >= prime ? folded - prime : folded;
}

/// `powers[place][digit]` is the base to the power of digit * 256^place.
inline constexpr auto powers = [] {
  std::array<std::array<std::uint64_t, 256>, 4> table{};
  std::uint64_t step = base;
  for (auto& row : table) {
    std::uint64_t power = 1;
    for (std::uint64_t& entry : row) {
      entry = power;
      power = reduce(Wide{power} * step);
    }
    step = power;
  }
  return table;
}();

/// The hash of a sequence followed by `length` zeros. The length is below 2^32.
constexpr std::uint64_t shift(std::uint64_t hash, std::size_t length) {
  for (std::size_t place = 0; length != 0; ++place, length >>= 8) {
    hash = reduce(Wide{hash} * powers[place][length & 255]);
  }
  return hash;
}

constexpr std::uint64_t append(std::uint64_t hash, std::uint64_t element) {
  return reduce(Wide{hash} * base + element);
}

constexpr std::uint64_t concatenate(std::uint64_t left, std::uint64_t right, std::size_t right_length) {
  return reduce(shift(left, right_length) + right);
}

/// The hash of the last `length` elements, from those of the whole and of the rest.
constexpr std::uint64_t suffix(std::uint64_t whole, std::uint64_t prefix, std::size_t length) {
  return reduce(whole + prime - shift(prefix, length));
}

/// Each byte is hashed as its value plus 1, so that leading zero bytes change the hash.
constexpr std::uint64_t append_bytes(std::uint64_t hash, std::string_view bytes) {
  while (!bytes.empty()) {
    const std::string_view run = bytes.substr(0, 128);
    Wide sum = Wide{hash} * powers[0][run.size()];
    std::size_t exponent = run.size();
    for (const char byte : run) sum += Wide{powers[0][--exponent]} * (static_cast<unsigned char>(byte) + 1U);
    hash = reduce(sum);
    bytes.remove_prefix(run.size());
  }
  return hash;
}

}  // namespace agw::detail::polynomial
