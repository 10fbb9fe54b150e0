// The named sets of characters, and the characters that differ only in letter case.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "compiler/front/patterns/character_set.hpp"

namespace agw::compiler {

CharacterSet white_space_characters();
CharacterSet word_characters();

/// What `\p{name}` matches: a general category (`Lu`, `Uppercase_Letter`), a binary property (`XID_Start`), a
/// script (`Han`, `Script=Han`) or a block (`Block=Arrows`). Case, spaces, `-` and `_` do not count.
std::optional<CharacterSet> named_characters(std::string_view name);

/// Adds every character with the same simple case folding as a member.
CharacterSet in_any_case(const CharacterSet& characters);

}  // namespace agw::compiler
