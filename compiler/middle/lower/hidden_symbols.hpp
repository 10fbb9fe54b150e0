// Two refinements of the symbols that stand for repetitions and groups.
#pragma once

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

/// Where a hidden symbol hands up a sum or a product that only feeds a preferred attribute, it keeps only the
/// best too. Otherwise every way of cutting the input into rounds would be a reading.
void pass_down_preferences(Core& core);

/// Makes productions that repeat the same thing share one symbol, so that they can share a prefix.
void merge_hidden_symbols(Core& core);

}  // namespace agw::compiler
