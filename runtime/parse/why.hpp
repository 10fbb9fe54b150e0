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

/// For an input that only conditions reject. The analyses go into `forest`. A limit that ends the search is
/// added to the errors.
Explanation explain(Driver& driver, const Tables& tables, const Input& input, const ParseOptions& options,
                    const std::shared_ptr<Forest>& forest, std::vector<Error>& errors);

}  // namespace agw::detail
