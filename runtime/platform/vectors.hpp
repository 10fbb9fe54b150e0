// Searches that use vector instructions. Every x86-64 processor has SSE2, and every AArch64 one NEON, so
// there is nothing to choose at run time. Other machines, and WebAssembly, take the scalar form.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>

#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__aarch64__) && defined(__ARM_NEON)
#include <arm_neon.h>
#endif

namespace agw::detail {

inline constexpr std::size_t compared_at_once = 64;

/// A bit for each of `compared_at_once` numbers, from the lowest bit on: whether it is below the bound.
inline std::uint64_t find_below_one_by_one(const std::int16_t* numbers, std::int16_t bound) {
  std::uint64_t bits = 0;
  for (std::size_t index = 0; index < compared_at_once; ++index)
    bits |= std::uint64_t{numbers[index] < bound} << index;
  return bits;
}

/// The same, as fast as the machine allows.
inline std::uint64_t find_below(const std::int16_t* numbers, std::int16_t bound) {
#if defined(__SSE2__)
  const auto eight = [&](std::size_t first) {
    return _mm_cmplt_epi16(_mm_loadu_si128(reinterpret_cast<const __m128i*>(numbers + first)),
                           _mm_set1_epi16(bound));
  };
  const auto sixteen = [&](std::size_t first) {
    const int bits = _mm_movemask_epi8(_mm_packs_epi16(eight(first), eight(first + 8)));
    return std::uint64_t{static_cast<unsigned>(bits)} << first;
  };
  return sixteen(0) | sixteen(16) | sixteen(32) | sixteen(48);
#elif defined(__aarch64__) && defined(__ARM_NEON)
  // Each answer keeps only the bit of its place among eight, and three rounds of sums of pairs gather those.
  const uint8x16_t places = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
  const auto eight = [&](std::size_t first) {
    return vmovn_u16(vcltq_s16(vld1q_s16(numbers + first), vdupq_n_s16(bound)));
  };
  const auto sixteen = [&](std::size_t first) {
    return vandq_u8(vcombine_u8(eight(first), eight(first + 8)), places);
  };
  const uint8x16_t fours = vpaddq_u8(vpaddq_u8(sixteen(0), sixteen(16)), vpaddq_u8(sixteen(32), sixteen(48)));
  return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0);
#else
  return find_below_one_by_one(numbers, bound);
#endif
}

/// Four ranges of bytes, which may overlap.
struct ByteRanges {
  static constexpr std::size_t count = 4;

  std::array<std::uint8_t, count> first{};
  std::array<std::uint8_t, count> further{};  ///< How many bytes follow the first.

  bool contains(char byte) const {
    for (std::size_t range = 0; range < count; ++range) {
      if (static_cast<std::uint8_t>(byte - first[range]) <= further[range]) return true;
    }
    return false;
  }
};

/// The offset of the first byte from `offset` on that is in no range, or the size of the text.
inline std::size_t skip_ranges_one_by_one(std::string_view text, std::size_t offset,
                                          const ByteRanges& ranges) {
  while (offset != text.size() && ranges.contains(text[offset])) ++offset;
  return offset;
}

/// The same, as fast as the machine allows.
inline std::size_t skip_ranges(std::string_view text, std::size_t offset, const ByteRanges& ranges) {
#if defined(__SSE2__)
  for (; text.size() - offset >= 16; offset += 16) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(text.data() + offset));
    const auto beyond = [&](std::size_t range) {
      return _mm_subs_epu8(_mm_sub_epi8(bytes, _mm_set1_epi8(static_cast<char>(ranges.first[range]))),
                           _mm_set1_epi8(static_cast<char>(ranges.further[range])));
    };
    const __m128i least =
        _mm_min_epu8(_mm_min_epu8(beyond(0), beyond(1)), _mm_min_epu8(beyond(2), beyond(3)));
    const auto inside = static_cast<unsigned>(_mm_movemask_epi8(_mm_cmpeq_epi8(least, _mm_setzero_si128())));
    if (inside != 0xFFFF) return offset + std::countr_one(inside);
  }
#elif defined(__aarch64__) && defined(__ARM_NEON)
  for (; text.size() - offset >= 16; offset += 16) {
    const uint8x16_t bytes = vld1q_u8(reinterpret_cast<const std::uint8_t*>(text.data() + offset));
    const auto within = [&](std::size_t range) {
      return vcleq_u8(vsubq_u8(bytes, vdupq_n_u8(ranges.first[range])), vdupq_n_u8(ranges.further[range]));
    };
    const uint8x16_t any = vorrq_u8(vorrq_u8(within(0), within(1)), vorrq_u8(within(2), within(3)));
    // This leaves four bits for each byte.
    const std::uint64_t inside =
        vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(any), 4)), 0);
    if (inside != UINT64_MAX) return offset + std::countr_one(inside) / 4;
  }
#endif
  return skip_ranges_one_by_one(text, offset, ranges);
}

}  // namespace agw::detail
