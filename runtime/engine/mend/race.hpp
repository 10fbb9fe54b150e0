// Tells which of several repairs lets the parse go furthest.
#pragma once

#include <span>

#include "runtime/engine/mend/repair.hpp"

namespace agw::detail {

/// Parses on after each repair, side by side, until one is left or a fixed number of tokens has been read. Of
/// those that go equally far, it gives the index of the first.
std::size_t furthest_going(PrefixChart& chart, MendedTokens& tokens, std::span<const Repair> repairs);

}  // namespace agw::detail
