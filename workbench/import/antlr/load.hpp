// Joins an ANTLR grammar with those that it imports, and with the lexer that its `tokenVocab` names.
#pragma once

#include "workbench/import/antlr/syntax.hpp"

namespace agw::workbench::foreign::antlr {

/// The result has the kind and the name of the conversion's own file, and one rule of each name. Every lexer
/// rule says whether it takes any letter case. Throws Abandoned.
File load_grammar(const Conversion& conversion);

}  // namespace agw::workbench::foreign::antlr
