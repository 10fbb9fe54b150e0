// Single characters, read from UTF-8 and written to it.
#pragma once

#include <utf8proc.h>

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace agw::heap {

inline constexpr std::int32_t invalid_character = -1;

struct Character {
  std::int32_t code_point;  ///< Or `invalid_character`, which is one byte long.
  std::string_view bytes;
};

/// Removes the first character of a text that is not empty.
inline Character take_character(std::string_view& text) {
  std::int32_t code_point = static_cast<unsigned char>(text.front());
  utf8proc_ssize_t size = 1;
  if (code_point >= 0x80) {
    size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                            static_cast<utf8proc_ssize_t>(text.size()), &code_point);
  }
  const Character character = size > 0 ? Character{code_point, text.substr(0, static_cast<std::size_t>(size))}
                                       : Character{invalid_character, text.substr(0, 1)};
  text.remove_prefix(character.bytes.size());
  return character;
}

inline void write_character(std::string& out, std::int32_t code_point) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  out.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code_point, bytes.data()));
}

}  // namespace agw::heap
