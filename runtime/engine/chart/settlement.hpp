// Settles the readings of one component over one span: partitions, preferences and cycles.
//
// A component's symbols derive each other with empty siblings. Their candidates are admitted in rounds, by
// the number of productions applied within the span, and within a round from the best and least upward; the
// first of each class stands for it. Correa (1991) keeps whichever comes first, which depends on the agenda.
//
// If a later round finds a better preferred value, readings built on the worse one would stay behind. So the
// rounds first run with no forest, to find a bound for each class: the best value seen so far. Each such run
// admits nothing worse than the bounds, and tightens them, as in Bellman-Ford relaxation, until nothing
// improves. Where going round the cycle improves the value for ever, some bound is never reached again, and
// the last bounds that were all reached stand.
#pragma once

#include <functional>
#include <map>

#include "runtime/engine/derive/span.hpp"

namespace agw::detail {

using SettledReadings = std::map<SymbolId, std::vector<Reading>>;

/// The empty readings of a symbol from a lower component or, unless the span is empty, from any: at the
/// span's origin, or at its end.
using EmptyReadings = std::function<std::span<const Reading>(SymbolId symbol, bool at_end)>;

/// `seeds` are the derivations in which no symbol of the component covers the span.
SettledReadings settle(const Tables& tables, Stepper& stepper, const TokenSpan& span,
                       std::vector<Candidate> seeds, const EmptyReadings& empties);

}  // namespace agw::detail
