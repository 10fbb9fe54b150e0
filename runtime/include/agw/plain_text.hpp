// The plain form of a text, which does not depend on the editor that saved it.
#pragma once

#include <string>
#include <string_view>

namespace agw {

/// Each line ends in LF alone, and accents are composed. A text in which an accent stands alone, as after a
/// quote or a bracket, is about accents, and keeps them all as they are.
std::string plain_source(std::string_view text);

}  // namespace agw
