// The plain form of a text, which does not depend on the editor that saved it: LF, and composed accents.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "agw/plain_text.hpp"
#include "runtime/base/text/unicode.hpp"

namespace agw::detail {

/// Without the spaces, tabs and line ends around it.
std::string_view without_padding(std::string_view text);

/// Each line ends in LF alone. A lone CR ends a line only in a text that has no LF.
std::string with_plain_line_ends(std::string_view text);

/// If a table's first row ends in a lone CR, turns every lone CR into LF. Such a table may have LF too, in
/// its quoted cells, so `with_plain_line_ends` would leave its rows as one line.
std::string with_plain_row_ends(std::string_view table);

/// The accents, Hangul letters and other characters that can merge with the one before. Sorted.
std::span<const CharacterRange> joining_characters();
bool is_joining_character(char32_t code);
bool has_joining_character(std::string_view text);

/// Merges what NFC merges. Unlike NFC it changes nothing else, so the Kelvin sign does not become `K`.
/// Bytes that are not UTF-8 stay.
std::string with_composed_accents(std::string_view text);

}  // namespace agw::detail
