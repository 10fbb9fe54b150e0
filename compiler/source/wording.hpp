// The phrases that the messages and reports of every stage share.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace agw::compiler {

/// "1 field", "2 fields".
std::string counted(std::size_t count, std::string_view noun);

/// "`a`, `b` and `c`". Of a long list, the first few and how many more there are.
std::string quoted_list(const std::vector<std::string>& names);

/// "a -> b -> a", with the middle of a long chain left out.
std::string chain_text(const std::vector<std::string>& names);

/// The text as a grammar spells a literal: in quotes, with escapes.
std::string literal_name(std::string_view text);

}  // namespace agw::compiler
