// Looks for the analyses whose broken conditions weigh least.
//
// The input is parsed under a rising bound on the cost, until a bound gives an analysis or cuts nothing off.
// Relaxing every condition at once would never end where a condition bounds a cycle. No analysis costs less
// than the cheapest derivation that a run cut off, so the bounds below that are skipped.
#pragma once

#include "agw/detail/parse/engine.hpp"
#include "agw/detail/value/input.hpp"
#include "runtime/parse/driver.hpp"

namespace agw::detail {

/// The first run under these settings and a rising bound that gives an analysis, reaches a limit, or shows
/// that there is no analysis. Only the readings of least cost are left in it.
Recognition find_cheapest(Driver& driver, const Tables& tables, const Input& input,
                          const ParseOptions& options, RunSettings settings);

/// What the first tree of the forest breaks, from left to right. In a mended input, a condition is passed
/// over if it judges a phrase that consists of inserted tokens: the repair has been reported, and nobody
/// wrote that phrase.
std::vector<Violation> first_violations(const Tables& tables, const Input& input, const Forest& forest);

/// For an input that only conditions reject. The analyses go into `forest`. A limit that ends the search is
/// added to the errors of the outcome, and the warnings of the first analysis to its reports.
Explanation explain(Driver& driver, const Tables& tables, const Input& input, const ParseOptions& options,
                    const std::shared_ptr<Forest>& forest, Outcome& outcome);

}  // namespace agw::detail
