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

/// Whether a token of the kind is one of the terminals. An absent terminal is the end of input.
bool is_expected(const Tables& tables, std::uint32_t kind, const std::vector<SymbolId>& terminals);

/// Whether the grammar has a `~`, and it would fail between the two tokens.
bool breaks_touching(const Tables& tables, std::size_t previous_end, const Token& next);

}  // namespace agw::detail
