// Narrows what the chart waits for at a position to the tokens that `%not` allows there.
#pragma once

#include <functional>
#include <vector>

#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {

/// `waiting(kind)` gives the terminals that items wait for, when `%not` is tested against a token of that
/// kind. A terminal is expected if it is waited for under a kind that offers it.
std::vector<SymbolId> find_expected(const Tables& tables,
                                    const std::function<std::vector<SymbolId>(std::uint32_t)>& waiting);

}  // namespace agw::detail
