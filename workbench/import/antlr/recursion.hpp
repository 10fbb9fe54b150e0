// Frees the lexer rules of recursion, which no pattern has.
#pragma once

#include "workbench/import/antlr/lexer_rules.hpp"

namespace agw::workbench::foreign::antlr {

/// A rule that calls itself last becomes a loop. So does a greedy loop that can take any character.
void turn_recursion_into_loops(LexerRules& rules);

/// Writes the remaining recursion out to a fixed depth, with a fragment for each level.
void unroll_recursion(LexerRules& rules);

}  // namespace agw::workbench::foreign::antlr
