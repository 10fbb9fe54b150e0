// Finds what each lexer rule can match, from the rules that it calls upwards.
#pragma once

#include "workbench/import/antlr/lexer_rules.hpp"

namespace agw::workbench::foreign::antlr {

/// The rules have no recursion. Afterwards each has its facts, and calls no rule that could not be a
/// fragment.
void find_facts(LexerRules& rules);

}  // namespace agw::workbench::foreign::antlr
