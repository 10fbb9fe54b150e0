// Converts the parser rules to productions.
#pragma once

#include "workbench/import/antlr/vocabulary.hpp"

namespace agw::workbench::foreign::antlr {

void convert_parser_rules(const File& grammar, const Vocabulary& vocabulary, Conversion& conversion);

}  // namespace agw::workbench::foreign::antlr
