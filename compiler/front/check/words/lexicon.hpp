// Turns the entries of lexicons, inline and in tables, into words, rows and a few productions.
#pragma once

#include "compiler/front/check/constants.hpp"
#include "compiler/front/check/words/word_terminals.hpp"
#include "compiler/front/lexicon/word_tables.hpp"

namespace agw::compiler::check {

void check_inline_lexicons(Draft& draft, Constants& constants, WordTerminals& terminals);

void check_word_table(Draft& draft, const WordTable& words, Constants& constants, WordTerminals& terminals);

}  // namespace agw::compiler::check
