// Turns the order of a left-recursive rule's alternatives into levels of precedence.
#pragma once

#include "workbench/import/antlr/syntax.hpp"
#include "workbench/write/notation.hpp"

namespace agw::workbench::foreign::antlr {

/// `converted` has one alternative for each of the rule's. The levels get their names from `names`.
void rank_operators(const Rule& rule, Outline::Rule& converted, NameSupply& names);

}  // namespace agw::workbench::foreign::antlr
