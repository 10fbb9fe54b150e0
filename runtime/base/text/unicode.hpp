// The Unicode properties and mappings that the language's definition relies on.
#pragma once

#include <compare>
#include <cstddef>
#include <string>
#include <string_view>

namespace agw::detail {

struct CharacterRange {
  char32_t first = 0;
  char32_t last = 0;

  friend auto operator<=>(const CharacterRange&, const CharacterRange&) = default;
};

/// The property White_Space.
inline constexpr CharacterRange white_space_ranges[] = {
    {0x09, 0x0D},     {0x20, 0x20},     {0x85, 0x85},     {0xA0, 0xA0},     {0x1680, 0x1680},
    {0x2000, 0x200A}, {0x2028, 0x2029}, {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}};

bool is_white_space(char32_t code);
bool is_letter(char32_t code);

/// A letter, a mark, a decimal digit or `_`.
bool is_word_character(char32_t code);

/// Whether `offset` lies between two word characters, where no whole word starts or ends.
bool is_inside_word(std::string_view text, std::size_t offset);

/// Simple case folding, which maps one character to one.
char32_t fold_case(char32_t code);

// These leave bytes that are not UTF-8 as they are.
std::string fold_case(std::string_view text);
std::string to_lower(std::string_view text);
std::string to_upper(std::string_view text);

// These return a text that is not UTF-8 unchanged.
std::string to_nfc(std::string_view text);
std::string to_nfd(std::string_view text);

}  // namespace agw::detail
