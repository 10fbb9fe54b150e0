#include "runtime/text/utf8.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstring>

namespace agw {
namespace {

constexpr std::size_t longest_sequence = 4;

/// The offset of the first byte from `offset` on that is not ASCII, or the size of the text.
std::size_t skip_ascii(std::string_view text, std::size_t offset) {
  std::uint64_t block[4];
  for (; text.size() - offset >= sizeof block; offset += sizeof block) {
    std::memcpy(block, text.data() + offset, sizeof block);
    if ((block[0] | block[1] | block[2] | block[3]) & 0x8080808080808080) break;
  }
  while (offset < text.size() && !(text[offset] & 0x80)) ++offset;
  return offset;
}

/// The length of the well-formed sequence of several bytes at `offset`, or 0 (Unicode, table 3-7).
inline std::uint8_t multibyte_length(std::string_view text, std::size_t offset) {
  const auto within = [&](std::size_t index, unsigned low = 0x80, unsigned high = 0xBF) {
    return offset + index < text.size() &&
           static_cast<unsigned char>(text[offset + index]) - low <= high - low;
  };
  const auto lead = static_cast<unsigned char>(text[offset]);
  if (lead < 0xC2 || lead > 0xF4) return 0;
  if (lead < 0xE0) return within(1) ? 2 : 0;
  if (lead < 0xF0)
    return within(1, lead == 0xE0 ? 0xA0 : 0x80, lead == 0xED ? 0x9F : 0xBF) && within(2) ? 3 : 0;
  return within(1, lead == 0xF0 ? 0x90 : 0x80, lead == 0xF4 ? 0x8F : 0xBF) && within(2) && within(3) ? 4 : 0;
}

}  // namespace

Character decode_multibyte(std::string_view text, std::size_t offset) {
  const std::uint8_t length = multibyte_length(text, offset);
  if (length == 0) return {};
  char32_t code = text[offset] & (0x7F >> length);
  for (std::size_t index = 1; index < length; ++index) code = code << 6 | (text[offset + index] & 0x3F);
  return {code, length, true};
}

Character decode_utf8_before(std::string_view text, std::size_t offset) {
  std::size_t begin = offset - 1;
  while (begin > 0 && offset - begin < longest_sequence && is_continuation_byte(text[begin])) --begin;
  const Character character = decode_utf8(text, begin);
  return begin + character.length == offset ? character : Character{};
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  utf8proc_uint8_t bytes[longest_sequence];
  text.append(bytes, bytes + utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes));
}

std::string encode_utf8(char32_t code) {
  std::string text;
  append_utf8(text, code);
  return text;
}

std::size_t find_invalid_utf8(std::string_view text) {
  // After one character beyond ASCII more are likely, so a stretch is checked without trying to skip.
  constexpr std::size_t stretch = 32;
  for (std::size_t offset = skip_ascii(text, 0); offset < text.size(); offset = skip_ascii(text, offset)) {
    for (const std::size_t end = std::min(offset + stretch, text.size()); offset < end;) {
      const std::size_t length = text[offset] & 0x80 ? multibyte_length(text, offset) : 1;
      if (length == 0) return offset;
      offset += length;
    }
  }
  return std::string_view::npos;
}

bool is_ascii(std::string_view text) {
  return skip_ascii(text, 0) == text.size();
}

std::size_t count_characters(std::string_view text) {
  const std::string_view rest = text.substr(skip_ascii(text, 0));
  return text.size() - std::count_if(rest.begin(), rest.end(), is_continuation_byte);
}

}  // namespace agw
