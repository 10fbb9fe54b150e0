#include "runtime/base/text/utf8.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace agw::detail {
namespace {

constexpr std::size_t longest_sequence = 4;

/// The offset of the first byte from `offset` on that is not ASCII, or the size of the text.
std::size_t skip_ascii(std::string_view text, std::size_t offset) {
  constexpr std::size_t block_size = 32;
  std::uint64_t block[block_size / sizeof(std::uint64_t)];
  for (; text.size() - offset >= block_size; offset += block_size) {
    std::memcpy(block, text.data() + offset, block_size);
    if ((block[0] | block[1] | block[2] | block[3]) & 0x8080808080808080) break;
  }
  while (offset < text.size() && !(text[offset] & 0x80)) ++offset;
  return offset;
}

// The automaton of well-formed sequences (Unicode, table 3-7). A state is the position of a six-bit field,
// and a byte's word holds the next state in each field, so that a step is one shift.
enum State : std::uint64_t {
  malformed = 0,
  complete = 6,
  needs_one = 12,
  needs_two = 18,
  needs_three = 24,
  after_e0 = 30,
  after_ed = 36,
  after_f0 = 42,
  after_f4 = 48,
  state_mask = 63
};

constexpr std::array<std::uint64_t, 256> next_states = [] {
  std::array<std::uint64_t, 256> words{};
  const auto edge = [&](State from, std::size_t first, std::size_t last, State to) {
    for (std::size_t byte = first; byte <= last; ++byte) words[byte] |= to << from;
  };
  edge(complete, 0x00, 0x7F, complete);
  edge(complete, 0xC2, 0xDF, needs_one);
  edge(complete, 0xE0, 0xE0, after_e0);
  edge(complete, 0xE1, 0xEC, needs_two);
  edge(complete, 0xED, 0xED, after_ed);
  edge(complete, 0xEE, 0xEF, needs_two);
  edge(complete, 0xF0, 0xF0, after_f0);
  edge(complete, 0xF1, 0xF3, needs_three);
  edge(complete, 0xF4, 0xF4, after_f4);
  edge(needs_one, 0x80, 0xBF, complete);
  edge(needs_two, 0x80, 0xBF, needs_one);
  edge(needs_three, 0x80, 0xBF, needs_two);
  edge(after_e0, 0xA0, 0xBF, needs_one);
  edge(after_ed, 0x80, 0x9F, needs_one);
  edge(after_f0, 0x90, 0xBF, needs_two);
  edge(after_f4, 0x80, 0x8F, needs_two);
  return words;
}();

bool is_well_formed(std::string_view text) {
  std::uint64_t state = complete;
  for (const unsigned char byte : text) state = next_states[byte] >> (state & state_mask);
  return (state & state_mask) == complete;
}

}  // namespace

Character decode_multibyte(std::string_view text, std::size_t offset) {
  const auto lead = static_cast<unsigned char>(text[offset]);
  const auto length = static_cast<std::uint8_t>(std::countl_one(lead));
  if (length > text.size() - offset || !is_well_formed(text.substr(offset, length))) return {};
  char32_t code = lead & (0x7F >> length);
  for (const char byte : text.substr(offset + 1, length - 1)) code = code << 6 | (byte & 0x3F);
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
  constexpr std::size_t stretch = 256;
  std::size_t offset = 0;
  while ((offset = skip_ascii(text, offset)) < text.size()) {
    std::size_t end = std::min(offset + stretch, text.size());
    while (end < text.size() && is_continuation_byte(text[end])) ++end;
    if (!is_well_formed(text.substr(offset, end - offset))) break;
    offset = end;
  }
  while (offset < text.size()) {
    const Character character = decode_utf8(text, offset);
    if (!character.valid) return offset;
    offset += character.length;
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

}  // namespace agw::detail
