// Finds good samples for tokens with patterns among the texts that a grammar itself mentions.
#pragma once

#include "workbench/sentences/sketch.hpp"
#include "workbench/sentences/vocabulary.hpp"

namespace agw::workbench {

/// Offers the strings and the numbers with which conditions may compare a token's text, such as the keys of
/// a constant table of words. A number comes with its two neighbours.
void offer_constants(const Compiled& compiled, const Sketch& sketch, const IdVector<GlobalId, Value>& globals,
                     Vocabulary& vocabulary);

/// Offers the tokens of the grammar's own tests.
void offer_test_tokens(const Compiled& compiled, const CloseToken& close, Vocabulary& vocabulary);

}  // namespace agw::workbench
