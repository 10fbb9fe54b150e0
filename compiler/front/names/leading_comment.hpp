// Finds the comment that describes a declaration.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace agw::compiler {

/// The run of `//` lines, or the one `/* */`, that ends on the line above the declaration at `offset`,
/// without the comment's marks. Empty if there is none, or if the declaration shares its line with an earlier
/// one.
std::string leading_comment(std::string_view text, std::size_t offset);

}  // namespace agw::compiler
