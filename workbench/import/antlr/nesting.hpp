// Gives a token that nests, such as `'/*' (COMMENT | .)*? '*/'`, scanner modes, so that it can have any
// depth.
#pragma once

#include <map>

#include "workbench/import/antlr/lexer_rules.hpp"

namespace agw::workbench::foreign::antlr {

/// For the index of each such rule, those of the rules that take its place. The rule itself becomes a
/// fragment, for others that call it.
using Replacements = std::map<std::size_t, std::vector<std::size_t>>;

Replacements nest_with_modes(LexerRules& rules);

}  // namespace agw::workbench::foreign::antlr
