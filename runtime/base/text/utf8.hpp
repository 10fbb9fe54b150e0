// Reads, writes, validates and counts UTF-8.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace agw::detail {

inline constexpr char32_t last_code_point = 0x10FFFF;
inline constexpr char32_t first_surrogate = 0xD800;
inline constexpr char32_t last_surrogate = 0xDFFF;
inline constexpr char32_t replacement_character = 0xFFFD;

/// Whether UTF-8 can encode `code`.
constexpr bool is_scalar_value(char32_t code) {
  return code <= last_code_point && (code < first_surrogate || code > last_surrogate);
}

constexpr bool is_continuation_byte(char byte) {
  return (byte & 0xC0) == 0x80;
}

/// A decoded character. The default value stands for a byte that starts no well-formed sequence.
struct Character {
  char32_t code = replacement_character;
  std::uint8_t length = 1;  ///< In bytes.
  bool valid = false;
};

/// As `decode_utf8`, where the byte at `offset` is not ASCII.
Character decode_multibyte(std::string_view text, std::size_t offset);

/// The character that starts at `offset`, which is less than the size of `text`.
inline Character decode_utf8(std::string_view text, std::size_t offset) {
  const auto byte = static_cast<unsigned char>(text[offset]);
  return byte < 0x80 ? Character{byte, 1, true} : decode_multibyte(text, offset);
}

/// The character that ends at `offset`, which is more than 0.
Character decode_utf8_before(std::string_view text, std::size_t offset);

/// `code` must be a scalar value.
void append_utf8(std::string& text, char32_t code);
std::string encode_utf8(char32_t code);

/// The offset of the first byte that is not well-formed UTF-8, or `npos`.
std::size_t find_invalid_utf8(std::string_view text);

bool is_ascii(std::string_view text);

/// The number of bytes that are not continuation bytes.
std::size_t count_characters(std::string_view text);

}  // namespace agw::detail
