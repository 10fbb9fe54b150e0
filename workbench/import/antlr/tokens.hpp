// Converts the lexer rules to tokens, skips and fragments.
#pragma once

#include "workbench/import/antlr/vocabulary.hpp"

namespace agw::workbench::foreign::antlr {

/// Afterwards the vocabulary knows every token that the scanner can give.
void convert_lexer_rules(const File& grammar, Vocabulary& vocabulary, Conversion& conversion);

}  // namespace agw::workbench::foreign::antlr
