// Looks for the analyses that break the fewest conditions.
//
// The input is parsed under a rising bound on the cost, until a bound gives an analysis or cuts nothing off.
// Relaxing every condition at once would never end where a condition bounds a cycle.
#pragma once

#include "runtime/chart/chart.hpp"
#include "runtime/value/input.hpp"

namespace agw {

/// For an input that only conditions reject. A limit that ends the search is added to the errors.
Explanation explain(Chart& chart, const Tables& tables, const Input& input, const Limits& limits,
                    std::vector<Error>& errors);

}  // namespace agw
