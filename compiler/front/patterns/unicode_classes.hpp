// The named sets of characters, and the characters that differ only in letter case.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "compiler/front/patterns/character_set.hpp"

namespace agw::compiler {

CharacterSet white_space_characters();
CharacterSet word_characters();

/// A general category, by its short name (`Lu`, `L`) or its long one (`Uppercase_Letter`).
std::optional<CharacterSet> general_category(std::string_view name);

/// Adds every character with the same simple case folding as a member.
CharacterSet in_any_case(const CharacterSet& characters);

}  // namespace agw::compiler
