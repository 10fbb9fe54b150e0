// Words the error for a token that the context-free base cannot take.
#pragma once

#include "runtime/chart/chart.hpp"
#include "runtime/value/input.hpp"

namespace agw {

/// A lexical or a syntax error. `run` had no lookahead where it stopped.
Error syntax_error(const Tables& tables, const Input& input, const Recognition& run,
                   bool lists_all_words = true);

/// Sorted, each once. An absent terminal is the end of input.
std::vector<std::string> expected_names(const Tables& tables, const std::vector<SymbolId>& terminals);

}  // namespace agw
