// Finds the name that a misspelled one was meant to be, for "did you mean".
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace agw::detail {

/// The candidate nearest to `name`, if one is near enough to be a slip; the earliest among equals, and never
/// `name` itself. Swapped neighbours and a change of letter case count less than other edits.
std::optional<std::string> closest(std::string_view name, const std::vector<std::string>& candidates);

/// "did you mean `x`?" if a candidate is near `name`, and otherwise `fallback`.
std::string suggest_or(std::string_view name, const std::vector<std::string>& candidates,
                       std::string fallback);

}  // namespace agw::detail
