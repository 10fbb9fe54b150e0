#include "runtime/base/text/unicode.hpp"

#include <utf8proc.h>

#include <cstdlib>
#include <memory>

#include "runtime/base/text/utf8.hpp"

namespace agw::detail {
namespace {

utf8proc_category_t category(char32_t code) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code));
}

template <class Mapping>
std::string map_characters(std::string_view text, Mapping mapping) {
  std::string result;
  result.reserve(text.size());
  for (std::size_t offset = 0; offset < text.size();) {
    const Character character = decode_utf8(text, offset);
    if (character.valid) {
      append_utf8(result, mapping(character.code));
    } else {
      result += text[offset];
    }
    offset += character.length;
  }
  return result;
}

std::string normalize(std::string_view text, utf8proc_option_t form) {
  if (is_ascii(text)) return std::string(text);
  utf8proc_uint8_t* bytes = nullptr;
  const auto length = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                   static_cast<utf8proc_ssize_t>(text.size()), &bytes,
                                   static_cast<utf8proc_option_t>(form | UTF8PROC_STABLE));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(bytes, std::free);
  return length < 0 ? std::string(text) : std::string(bytes, bytes + length);
}

}  // namespace

bool is_white_space(char32_t code) {
  for (const CharacterRange& range : white_space_ranges) {
    if (code <= range.last) return code >= range.first;
  }
  return false;
}

bool is_letter(char32_t code) {
  if (code < 0x80) return (code | 0x20) >= 'a' && (code | 0x20) <= 'z';
  const utf8proc_category_t found = category(code);
  return found >= UTF8PROC_CATEGORY_LU && found <= UTF8PROC_CATEGORY_LO;
}

bool is_word_character(char32_t code) {
  if (code < 0x80) return is_letter(code) || (code >= '0' && code <= '9') || code == '_';
  const utf8proc_category_t found = category(code);
  return found >= UTF8PROC_CATEGORY_LU && found <= UTF8PROC_CATEGORY_ND;
}

bool is_inside_word(std::string_view text, std::size_t offset) {
  return offset > 0 && offset < text.size() && is_word_character(decode_utf8(text, offset).code) &&
         is_word_character(decode_utf8_before(text, offset).code);
}

// utf8proc has only the full folding. Where that gives several characters, the simple folding is the
// lower-case letter, except for the Turkish dotted I, which has none.
char32_t fold_case(char32_t code) {
  constexpr char32_t dotted_capital_i = 0x130;
  if (code < 0x80) return code >= 'A' && code <= 'Z' ? code | 0x20 : code;
  if (code == dotted_capital_i) return code;
  const auto point = static_cast<utf8proc_int32_t>(code);
  utf8proc_int32_t folded[4];
  const auto length = utf8proc_decompose_char(point, folded, std::size(folded), UTF8PROC_CASEFOLD, nullptr);
  return static_cast<char32_t>(length == 1 ? folded[0] : utf8proc_tolower(point));
}

std::string fold_case(std::string_view text) {
  return map_characters(text, [](char32_t code) { return fold_case(code); });
}

std::string to_lower(std::string_view text) {
  return map_characters(text, utf8proc_tolower);
}
std::string to_upper(std::string_view text) {
  // utf8proc gives the capital sharp s, which Unicode's simple mapping does not.
  constexpr utf8proc_int32_t sharp_s = 0xDF;
  return map_characters(
      text, [](utf8proc_int32_t code) { return code == sharp_s ? code : utf8proc_toupper(code); });
}
std::string to_nfc(std::string_view text) {
  return normalize(text, UTF8PROC_COMPOSE);
}
std::string to_nfd(std::string_view text) {
  return normalize(text, UTF8PROC_DECOMPOSE);
}

}  // namespace agw::detail
