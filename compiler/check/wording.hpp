// The phrases that the checker's messages share.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "compiler/diagnostics/diagnostics.hpp"

namespace agw::compiler::check {

/// "`a`, `b` and `c`". Of a long list, the first few and how many more there are.
std::string quoted_list(const std::vector<std::string>& names);

/// "a -> b -> a", with the middle of a long chain left out.
std::string chain_text(const std::vector<std::string>& names);

/// The text of a literal token as a grammar spells it, with its quotes.
std::string literal_name(std::string_view text);

/// The source text on one line, cut short if it is long.
std::string excerpt_of(const Sources& sources, Span span);

}  // namespace agw::compiler::check
