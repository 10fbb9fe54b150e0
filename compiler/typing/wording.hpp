// Phrases that the typer's diagnostics share.
#pragma once

#include <string>
#include <vector>

namespace agw::compiler::typing {

/// "1 field", "2 fields".
std::string counted(std::size_t count, const std::string& noun);

/// The names between backticks and commas. A long list is cut short.
std::string listed(const std::vector<std::string>& names);

/// The steps of a circle, and the first one again: "`a` -> `b` -> `a`".
std::string circle(const std::vector<std::string>& steps);

}  // namespace agw::compiler::typing
